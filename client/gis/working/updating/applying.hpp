#pragma once

#include <string>
#include <vector>

#include "tranca/client/gis/working/updating/fetching.hpp"

namespace tranca::client {

/// What an update did to a GeoPackage.
struct Applied {
  std::vector<LayerCounts> layers;   ///< Only those that changed.
  std::vector<std::string> leftOut;  ///< Each follows the file's path in a sentence, which has no full stop.
};

/// Writes the updates into the file in one SQLite transaction, as far as no local edit is lost by it.
/// `create` is for a file that is not there yet.
Applied applyChanges(WorkingCopy& copy, GeoPackage::Access access, std::vector<LayerUpdate>& updates,
                     Incoming& incoming);

/// A feature of the schema `from` as a row of `table`. Fields go by name.
Feature rowFor(const FileLayer& table, const LayerSchema& from, Feature feature);

}  // namespace tranca::client
