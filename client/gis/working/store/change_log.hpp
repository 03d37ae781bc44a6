#pragma once

#include <map>
#include <string>
#include <vector>

#include "tranca/client/gis/files/geopackage/geopackage.hpp"
#include "tranca/client/gis/working/store/header.hpp"
#include "tranca/client/gis/working/store/sql.hpp"

namespace tranca::client {

// A table in the GeoPackage, in which triggers name each row that any program writes. It only narrows the
// search for edits, and only while LogState::continues() holds; otherwise every row is compared.

LogState readLogState(Sql& file);

/// The rows of a layer that were written since the log was restarted.
std::vector<FeatureId> loggedIds(Sql& file, LayerKey layer);

/// Empties the log, gives it a new token, and makes it cover the tracked layers that the file has.
LogState restartLog(Sql& file, const std::vector<TrackedLayer>& tracked,
                    const std::map<std::string, FileLayer>& layers);

/// For a file that GDAL has just made: lets plain SQL update attributes, and keeps GDAL from changing
/// triggers, which would end the trust in the log.
void adaptNewFile(Sql& file, const std::vector<TrackedLayer>& tracked);

}  // namespace tranca::client
