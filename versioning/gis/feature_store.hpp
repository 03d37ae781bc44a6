#pragma once

#include <functional>

#include "tranca/versioning/gis/records.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// The versions of features. No row is ever deleted, so no number comes twice. A list of ids is ascending,
/// starts at `first`, and takes in every workspace: the caller finds out which of them its view has.
class FeatureStore {
 public:
  using Visitor = std::function<bool(const FeatureRow&)>;

  explicit FeatureStore(Database& database) : database_(database) {}

  /// `state` is empty for a deletion.
  void insert(LayerId layer, const FeatureRow& row, const Feature& state);
  void rewrite(LayerId layer, const FeatureRow& row, const Feature& state);
  /// Inserts `row` with the state of `source`.
  void insertLike(LayerId layer, const FeatureRow& row, RowId source);
  /// Takes a row out of its changeset, in `revision`.
  void withdraw(const FeatureRow& row, Revision revision);
  /// Likewise, and puts it into another under `number`.
  void move(const FeatureRow& row, Revision revision, ChangesetId to, VersionNumber number);

  /// 0 if the id was never used.
  VersionNumber lastNumber(LayerId layer, FeatureId id);
  Feature stateOf(RowId row);
  Geometry geometryOf(RowId row);
  /// Visits a feature's rows that are not discarded, newest first, while `visit` returns true.
  void scan(LayerId layer, FeatureId id, const Visitor& visit);
  /// Likewise a changeset's rows, by id.
  void scan(const Berth& changeset, const Visitor& visit, FeatureId first = {});
  std::vector<FeatureRow> rowsIn(const Berth& changeset);
  bool hasRows(ChangesetId changeset);

  std::vector<FeatureId> ids(LayerId layer, FeatureId first, std::size_t limit);
  /// At least those that have met the box in any version.
  std::vector<FeatureId> idsNear(LayerId layer, const Box& box, FeatureId first, std::size_t limit);
  /// Those that entered, left or were written in a changeset after a revision.
  std::vector<FeatureId> idsChanged(ChangesetId changeset, Revision after, FeatureId first,
                                    std::size_t limit);

 private:
  void index(LayerId layer, RowId id, const FeatureRow& row);
  std::vector<FeatureId> idsNearInOrder(LayerId layer, const Box& box, FeatureId first, std::size_t limit);

  Database& database_;
};

}  // namespace tranca::versioning
