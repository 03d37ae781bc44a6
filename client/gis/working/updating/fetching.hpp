#pragma once

#include <optional>
#include <set>
#include <vector>

#include "tranca/client/gis/remote/remote_dataset.hpp"
#include "tranca/client/gis/working/edits/schema_match.hpp"
#include "tranca/client/gis/working/updating/incoming.hpp"
#include "tranca/client/gis/working/working_copy.hpp"

namespace tranca::client {

/// What an update has to do about one layer.
struct LayerUpdate {
  enum class Action { patch, make, drop };  ///< `make` also replaces a table.

  Action action = Action::patch;
  TrackedLayer next;
  SchemaMatch change;             ///< From the tracked schema to that of `next`.
  bool discardsAll = false;       ///< Whether local edits give way: all of them,
  std::set<FeatureId> discarded;  ///< or those of these features.
  bool touchesFile = true;
};

/// What to fetch beyond the changes.
struct FetchWish {
  std::optional<Box> limit;       ///< Of a folder that has only an area.
  std::vector<Region> held;       ///< Such a folder needs these areas too.
  std::optional<Region> discard;  ///< The local edits to drop. Without a layer: all.
  std::vector<LayerCounts> edits;
};

/// What the server's schema of a layer calls for.
LayerUpdate planLayer(Header& header, const Layer& layer, const FetchWish& wish);

/// Fetches what differs between the ledger and the server's `layers`. Changes no base's content.
std::vector<LayerUpdate> fetchChanges(const RemoteDataset& remote, const std::vector<Layer>& layers,
                                      Ledger& ledger, const FetchWish& wish, Incoming& incoming);

/// G2: gets a new range if the next insert into the GeoPackage would not draw from the present one.
void renewIds(const RemoteDataset& remote, Ledger& ledger, LayerUpdate& update, Incoming& incoming);

}  // namespace tranca::client
