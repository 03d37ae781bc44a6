#pragma once

#include <set>
#include <vector>

#include "tranca/workspace/gis/layer_view.hpp"
#include "tranca/workspace/undoing/states.hpp"

namespace tranca::workspace {

/// U3: undoes one commit in a transaction's workspace. It compares states, not numbers, so a commit can be
/// undone once the later ones on its objects are.
class CommitReversal {
 public:
  /// Changes nothing yet. Throws `not_found`.
  CommitReversal(Context& context, const Transaction& transaction, CommitNumber commit);

  /// The objects in which what the commit did has been changed since.
  const std::set<ObjectId>& stale() const { return stale_; }

  /// Undoes it for all the others, and returns those.
  std::vector<ObjectId> apply();

 private:
  struct LayerGoal {
    LayerView before;
    std::optional<std::vector<FeatureId>> features;  ///< Absent if the commit changed the schema.
  };

  /// These return false if the object is stale.
  bool plan(ObjectId object);
  bool planLayer(const LayerRecord& layer);
  bool layersUnchanged(ObjectId dataset) const;
  void reverseLinks();

  Context& context_;
  const Transaction& transaction_;
  CommitNumber commit_;
  View before_;
  View after_;
  const View& present_;
  Goals goals_;
  std::vector<LayerGoal> layers_;
  std::set<ObjectId> stale_;
};

}  // namespace tranca::workspace
