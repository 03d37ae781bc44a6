#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/workspace/gis/layer_view.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// Moves changes from a workspace to its parent, as one check-in. It moves references, never content, and
/// tests nothing.
class Promotion {
 public:
  struct Moved {
    ObjectId object;
    std::vector<VersionId> versions;
    bool shrank = false;  ///< The parent lost the object, or some of its versions.
  };

  Promotion(Context& context, const TransactionRecord& transaction, std::string message);

  const View& parent() const { return parent_; }
  Moved move(Head head);
  /// G7: after the heads.
  void move(const std::vector<Changeset>& changesets);
  /// C5: after the objects.
  void moveLinks();

  bool movedAnything() const { return checkIn_.has_value(); }
  Event& log();
  const CheckedIn& result() const { return result_; }

 private:
  /// Records the check-in on first use, since one that moves nothing takes no commit number (W3).
  versioning::CheckInId checkIn();
  void placeHead(Head head);
  void noteFeatureChanges(ObjectId dataset);

  Context& context_;
  const TransactionRecord& transaction_;
  std::string message_;
  View parent_;
  std::optional<versioning::CheckInId> checkIn_;
  std::vector<MovedVersion> logged_;
  CheckedIn result_;
};

}  // namespace tranca::workspace
