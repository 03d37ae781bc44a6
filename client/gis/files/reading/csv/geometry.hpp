#pragma once

#include "tranca/client/gis/files/reading/csv/layout.hpp"

namespace tranca::client {

/// Null if its cells are empty. Throws `invalid_request`, naming the line, unless they are a geometry.
Geometry geometryInRecord(const Source& source, const CsvLayout& layout, const CsvRecord& record);

}  // namespace tranca::client
