#pragma once

#include <map>

#include "tranca/client/gis/files/reading/source.hpp"

namespace tranca::client {

/// Gathers the files of each Shapefile that is wanted in a scratch folder, under extensions in lower case,
/// so that GDAL can rebuild a missing .shx without writing beside the user's files. Gives the .shp by the
/// name of its layer.
std::map<std::string, std::filesystem::path> gatherShapefiles(Source& source);

}  // namespace tranca::client
