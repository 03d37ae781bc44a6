#pragma once

#include <optional>

#include "tranca/client/gis/remote/remote_dataset.hpp"
#include "tranca/client/gis/working/store/ledger.hpp"

namespace tranca::client {

// A write is noted in the ledger before it is sent, so that a lost answer leaves no feature in conflict with
// its own saved version.

/// `print` is nothing for a deletion.
void noteSent(Ledger& ledger, LayerKey layer, FeatureId id, const std::optional<RowPrint>& print);
void noteSaved(Ledger& ledger, TrackedLayer& layer, FeatureId id, const std::optional<FeatureBase>& saved);

/// Finds out which of the writes without an answer took effect.
void settleUnansweredWrites(const RemoteDataset& remote, Ledger& ledger);

}  // namespace tranca::client
