#pragma once

#include <set>

#include "tranca/workspace/gis/layer_view.hpp"

namespace tranca::workspace {

/// Who holds a row's feature for derive because of that row: the workspace that has it, or the lender of a
/// borrower who wrote it (X5).
std::optional<TransactionId> holderOf(const Berth& berth, Revision revision);

/// G4: where a feature is, before and after the changes to it that are not yet public.
class Footprint {
 public:
  Footprint(Store& store, LayerId layer, FeatureId id);

  /// Whether the box meets the feature as `view` has it, or as pending work would make it.
  bool meets(const View& view, const Box& box) const;
  /// The rows that someone holds, newest first, and then the public one.
  const std::vector<FeatureRow>& rows() const& { return rows_; }
  /// By value from a temporary, which would not outlive the head of a loop.
  std::vector<FeatureRow> rows() && { return std::move(rows_); }

 private:
  Store* store_;
  std::vector<FeatureRow> rows_;
};

/// Some regions of one layer, as a test for features.
class Share {
 public:
  /// Takes those of `regions` that are of this layer.
  Share(LayerRecord layer, const std::vector<Region>& regions);

  const LayerRecord& layer() const { return layer_; }
  bool empty() const { return !whole_ && areas_.empty() && features_.empty(); }
  bool whole() const { return whole_; }
  const std::vector<Box>& areas() const { return areas_; }
  std::vector<Region> regions() const;

  bool takes(FeatureId id, const Geometry& geometry) const;
  /// By its footprint for `view`.
  bool takes(FeatureId id, const View& view) const;
  /// G4: whether the two have anything in common, for `view`.
  bool overlaps(const Region& region, const View& view) const;

 private:
  LayerRecord layer_;
  bool whole_ = false;
  std::vector<Box> areas_;
  std::set<FeatureId> features_;
};

/// One for each layer that `regions` name. Without regions, each whole layer that the dataset ever had.
std::vector<Share> sharesOf(Store& store, ObjectId dataset, const std::vector<Region>& regions);

/// A region as a request gave it, with its layer found and spelt as stored. Throws `wrong_kind`, `not_found`
/// or `invalid_request`.
Region resolveRegion(const View& view, const Version& dataset, Region region);

}  // namespace tranca::workspace
