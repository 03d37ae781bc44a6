#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/client/gis/working/working_copy.hpp"

namespace tranca::client {

// Finding what was edited in a GeoPackage, however it was written. The ledger gets the edited features.

enum class Search {
  quick,     ///< Nothing is read that the file's stamps or its change log show to be unchanged.
  thorough,  ///< Every row is compared.
};

Look findEdits(WorkingCopy& copy, Search search = Search::quick);

/// The same in a file that is open already, and cannot change meanwhile.
Look findEdits(WorkingCopy& copy, const GeoPackage& package);

/// From the edited features that the ledger has.
std::vector<LayerCounts> countEdits(Ledger& ledger, Sql& file, const FileLayers& layers);

/// How a row differs from its base, if it does.
std::optional<FeatureChangeKind> editBetween(const std::optional<RowPrint>& base,
                                             const std::optional<RowPrint>& row, const LayerSchema& schema);

/// What a command that looks at many files knows of one dataset.
struct DatasetEdits {
  std::vector<LayerCounts> layers;
  std::map<std::string, std::vector<FeatureId>> conflicts;  ///< By layer.
  std::string problem;                                      ///< Why the file cannot be read, if so.
  bool damaged = false;                                     ///< The problem will not pass by itself.

  bool any() const { return !layers.empty() || !problem.empty(); }
};

/// For an entry whose file is there.
DatasetEdits editsOf(WorkingFolder& folder, const Entry& entry, Search search = Search::quick);

/// The edited layer that the user means by `typed`, which may be empty if there is only one. Throws if none
/// fits.
std::string editedLayerNamed(WorkingFolder& folder, const Entry& entry, const std::string& typed);

}  // namespace tranca::client
