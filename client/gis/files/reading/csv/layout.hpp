#pragma once

#include "tranca/client/gis/files/reading/csv/records.hpp"

namespace tranca::client {

/// Where a CSV file has its table, and which columns are its geometry.
struct CsvLayout {
  char delimiter = ',';
  std::int64_t headerLine = 1;
  std::vector<std::string> names;
  std::optional<std::size_t> x;
  std::optional<std::size_t> y;
  std::optional<std::size_t> wkt;
  bool degrees = false;  ///< The names of x and y say longitude and latitude.

  bool isGeometry(std::size_t column) const { return column == x || column == y || column == wkt; }
};

/// Throws `invalid_request`, naming the option that would settle it.
CsvLayout layoutOfCsv(Source& source);

/// Whether a column of this name could be taken for a coordinate or for well-known text.
bool namesGeometry(const std::string& column);

}  // namespace tranca::client
