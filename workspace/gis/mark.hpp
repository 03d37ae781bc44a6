#pragma once

#include <set>

#include "tranca/workspace/gis/layer_view.hpp"

namespace tranca::workspace {

/// Names what a view had of a layer at one moment: the changesets that it showed, and how far they were
/// written.
struct Mark {
  LayerId layer;
  Revision revision;
  CommitNumber commit;
  std::set<ChangesetId> unpublished;
};

Mark markOf(const LayerView& layer);
std::string formatMark(const Mark& mark);
/// Throws `invalid_request` unless it is a mark of that layer.
Mark parseMark(std::string_view text, const LayerRecord& layer);

/// Finds the features that may differ between a mark and a view, without looking at any other.
class ChangeFinder {
 public:
  ChangeFinder(const LayerView& layer, const Mark& then);

  /// Ascending, from `first` on.
  std::vector<FeatureId> ids(FeatureId first, std::size_t limit) const;

 private:
  Store& store_;
  std::map<ChangesetId, Revision> sources_;  ///< Each with the revision after which its rows count.
};

}  // namespace tranca::workspace
