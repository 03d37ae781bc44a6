#pragma once

#include <vector>

#include "tranca/workspace/gis/layer_view.hpp"

// U2, U3 inside a dataset: compares states of one layer, and writes an earlier one.
namespace tranca::workspace {

struct Context;
class Transaction;

/// The features that differ, or that only one of the two has. Ascending.
std::vector<FeatureId> differingFeatures(const LayerView& a, const LayerView& b);

/// Whether both lack the layer, or have it with the same schema.
bool sameSchema(const LayerView& a, const LayerView& b);

/// Likewise, and with the same features.
bool sameLayer(const LayerView& a, const LayerView& b);

bool sameFeature(const LayerView& a, const LayerView& b, FeatureId id);

/// Makes those features, in the transaction's workspace, what they are in `goal`. It takes their locks.
void restoreFeatures(Context& context, const Transaction& transaction, const LayerView& goal,
                     const std::vector<FeatureId>& ids);

/// Likewise the whole layer, which is locked only if its schema has to change.
void restoreLayer(Context& context, const Transaction& transaction, const LayerView& goal);

}  // namespace tranca::workspace
