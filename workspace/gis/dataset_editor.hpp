#pragma once

#include <string>
#include <vector>

#include "tranca/model/gis/feature.hpp"

namespace tranca::workspace {

struct Context;
class Transaction;

/// The writes to one dataset in one transaction's workspace; from Editor.
class DatasetEditor {
 public:
  /// Throws `not_found`, or `wrong_kind` for an object that is no dataset.
  DatasetEditor(Context& context, const Transaction& transaction, ObjectId object);

  /// G6: creates a layer, or replaces its schema. Fields are matched by name, and their types can only widen.
  Layer define(const std::string& layer, LayerSchema schema);
  /// G6: with all its features.
  void drop(const std::string& layer);

  /// G5: one result for each write. A refusal of one write has its index in Facts::operation.
  std::vector<FeatureWritten> write(const std::string& layer, const std::vector<FeatureWrite>& writes);
  /// Whether no feature may differ from when the layer had that mark. Throws `invalid_request`.
  bool unchangedSince(const std::string& layer, const std::string& mark) const;
  /// Names the layer's state as the writes so far leave it.
  std::string mark(const std::string& layer) const;
  /// As the next write would find it. Throws `not_found`.
  FeatureVersion feature(const std::string& layer, FeatureId id) const;
  /// G2: a million ids, above all that are used or reserved, for the transaction's owner.
  IdRange reserveIds(const std::string& layer);

 private:
  Context& context_;
  const Transaction& transaction_;
  Version dataset_;
};

/// As DatasetEditor::reserveIds, for a user who can read `workspace` and need not have a transaction.
IdRange reserveIds(Context& context, WorkspaceId workspace, ObjectId object, const std::string& layer,
                   const UserName& user);

}  // namespace tranca::workspace
