#pragma once

#include "tranca/workspace/gis/footprint.hpp"

namespace tranca::workspace {

struct Context;

// What check-ins, grants, loans and writes do alike with changesets.

/// Counts a write to the layer, and returns its revision.
Revision nextRevision(Store& store, LayerId layer);
/// A changeset of the transaction that has nothing yet, and is not stored yet.
Changeset blankChangeset(Context& context, TransactionId transaction, const LayerRecord& layer);
/// The one that takes the transaction's own writes to a layer. It is made if there is none.
Changeset openChangeset(Context& context, TransactionId transaction, const LayerRecord& layer);

/// The workspace's own changesets that have rows or schemas: all of them, or those of one dataset.
std::vector<Changeset> changesetsIn(Store& store, WorkspaceId workspace,
                                    std::optional<ObjectId> dataset = std::nullopt);
/// Moves `rows` of `from` into a new changeset that is like it, and returns that.
Changeset splitOff(Store& store, Changeset& from, const std::vector<FeatureRow>& rows);
/// What `share` takes of the changesets, each as a changeset of its own. A feature's rows stay together.
std::vector<Changeset> carve(const View& view, std::vector<Changeset> changesets, const Share& share);

}  // namespace tranca::workspace
