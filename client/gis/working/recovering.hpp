#pragma once

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// T9 for features. A changeset is an item of the API's `discarded-features`, with the `workspace` that keeps
// it.

/// Writes the features of the changesets into the dataset's file, where they are unsaved edits. Changes
/// nothing if one of them has such an edit already. Returns how many it wrote.
std::size_t recoverFeatures(Workbench& bench, const Entry& entry, const Json& changesets);

/// The features of the changesets as a FeatureCollection. The properties `_layer` and `_deleted` are added.
Json discardedAsGeoJson(Workbench& bench, const Json& changesets);

}  // namespace tranca::client
