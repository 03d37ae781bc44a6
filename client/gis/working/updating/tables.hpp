#pragma once

#include <string>

#include "tranca/client/gis/files/geopackage/geopackage.hpp"
#include "tranca/client/gis/working/store/header.hpp"
#include "tranca/client/gis/working/store/sql.hpp"

namespace tranca::client {

// Changes to a table of a GeoPackage other than to its rows. The first two keep `table` true.

/// Does nothing if the table has a column of that name.
void addColumn(Sql& file, FileLayer& table, const Field& field);
void dropColumn(Sql& file, FileLayer& table, const std::string& name);
void setTitles(Sql& file, const TrackedLayer& layer);

/// G2: makes the next insert take its id from the layer's range.
void steerIds(Sql& file, const TrackedLayer& layer);

}  // namespace tranca::client
