#include "tranca/client/gis/files/reading/csv/layout.hpp"

#include <map>

#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

enum class ColumnRole { longitude, latitude, x, y, wkt };

/// "Longitude (°E)", "lon_dd" and "decimalLongitude" are all longitude.
std::optional<ColumnRole> roleOfColumn(const std::string& name) {
  using enum ColumnRole;
  static const std::map<std::string, ColumnRole> roles{{"longitude", longitude},
                                                       {"lon", longitude},
                                                       {"long", longitude},
                                                       {"lng", longitude},
                                                       {"longitud", longitude},
                                                       {"longitudine", longitude},
                                                       {"lngengrad", longitude},
                                                       {"laengengrad", longitude},
                                                       {"latitude", latitude},
                                                       {"lat", latitude},
                                                       {"latitud", latitude},
                                                       {"latitudine", latitude},
                                                       {"breitengrad", latitude},
                                                       {"x", x},
                                                       {"easting", x},
                                                       {"east", x},
                                                       {"rechtswert", x},
                                                       {"y", y},
                                                       {"northing", y},
                                                       {"north", y},
                                                       {"hochwert", y},
                                                       {"wkt", wkt},
                                                       {"geometry", wkt},
                                                       {"geom", wkt},
                                                       {"thegeom", wkt},
                                                       {"wktgeom", wkt},
                                                       {"geomwkt", wkt},
                                                       {"geometrywkt", wkt}};
  std::string word = lowerCase(name.substr(0, name.find_first_of("([")));
  std::erase_if(word, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  for (const std::string_view affix :
       {"decimal", "degrees", "deg", "dd", "wgs84", "gps", "point", "coordinate", "coord"}) {
    if (word.starts_with(affix)) word.erase(0, affix.size());
    if (word.ends_with(affix)) word.erase(word.size() - affix.size());
  }
  const auto found = roles.find(word);
  return found == roles.end() ? std::nullopt : std::optional{found->second};
}

bool wantsTable(const ReadOptions& options) {
  return options.table ||
         (options.known && !options.known->geometry && options.x.empty() && options.wkt.empty());
}

/// Finds the geometry among `layout.names`. False if it is not there.
bool findGeometry(const Source& source, CsvLayout& layout) {
  const auto only = [&](const auto& wanted) {
    std::optional<std::size_t> found;
    for (std::size_t column = 0; column < layout.names.size(); ++column) {
      if (!wanted(layout.names[column])) continue;
      if (found) {
        source.reject(
            "both '{}' and '{}' could be its geometry. Name the columns with --x and --y, or --wkt.",
            layout.names[*found], layout.names[column]);
      }
      found = column;
    }
    return found;
  };
  const auto called = [&](const std::string& given) {
    return only([&](const std::string& name) { return lowerCase(name) == lowerCase(given); });
  };
  const auto having = [&](ColumnRole role) {
    return only([&](const std::string& name) { return roleOfColumn(name) == role; });
  };
  const auto pair = [&](std::optional<std::size_t> x, std::optional<std::size_t> y) {
    if (!x || !y) return false;
    layout.x = x;
    layout.y = y;
    layout.degrees = roleOfColumn(layout.names[*x]) == ColumnRole::longitude &&
                     roleOfColumn(layout.names[*y]) == ColumnRole::latitude;
    return true;
  };
  const ReadOptions& options = source.options;
  if (!options.x.empty()) return pair(called(options.x), called(options.y));
  layout.wkt = called(options.wkt.empty() ? "wkt" : options.wkt);
  if (layout.wkt || !options.wkt.empty()) return layout.wkt.has_value();
  if (pair(having(ColumnRole::longitude), having(ColumnRole::latitude))) return true;
  if (pair(having(ColumnRole::x), having(ColumnRole::y))) return true;
  layout.wkt = having(ColumnRole::wkt);
  return layout.wkt.has_value();
}

/// The first records, each as if it were the header.
std::vector<CsvLayout> possibleHeaders(const Source& source, char delimiter) {
  constexpr std::size_t mostTitleRows = 30;
  std::vector<CsvLayout> headers;
  CsvRecords records(source, delimiter);
  for (CsvRecord record; headers.size() < mostTitleRows && records.next(record);) {
    if (record.line < source.options.headerLine.value_or(0)) continue;
    CsvLayout& layout = headers.emplace_back(CsvLayout{delimiter, record.line});
    for (const CsvCell& cell : record.cells) layout.names.emplace_back(withoutPadding(cell.text));
    if (source.options.headerLine) break;
  }
  return headers;
}

std::size_t namedColumns(const CsvLayout& layout) {
  return layout.names.size() - static_cast<std::size_t>(std::ranges::count(layout.names, ""));
}

/// Of a table without geometry: the first record that is more than a title.
std::optional<CsvLayout> headerOfTable(const std::vector<CsvLayout>& headers) {
  for (const CsvLayout& layout : headers) {
    if (namedColumns(layout) > 1 && layout.names.size() >= headers.back().names.size()) return layout;
  }
  return std::nullopt;
}

CsvLayout findLayout(const Source& source) {
  const ReadOptions& options = source.options;
  const std::string delimiters = options.delimiter ? std::string(1, *options.delimiter) : "\t;|,";
  std::optional<CsvLayout> table;
  for (const char delimiter : delimiters) {
    std::vector<CsvLayout> headers = possibleHeaders(source, delimiter);
    if (headers.empty()) source.reject("it has no header. Put the names of the columns in its first line.");
    const auto header = headerOfTable(headers);
    if (header && (!table || header->headerLine < table->headerLine ||
                   (header->headerLine == table->headerLine && header->names.size() > table->names.size())))
      table = header;
    if (!table && delimiter == delimiters.back()) table = headers.front();
    for (CsvLayout& layout : headers) {
      if (!wantsTable(options) && findGeometry(source, layout)) return layout;
    }
  }
  if (wantsTable(options)) return *table;
  source.reject(
      "none of its columns ({}) is known as the geometry. Name them with --x and --y, or --wkt; give "
      "--table if it has none, or --delimiter and --header-line if those are not its columns.",
      listed(table->names).substr(0, 300));
}

}  // namespace

CsvLayout layoutOfCsv(Source& source) {
  CsvLayout layout = findLayout(source);
  CsvRecord first;
  CsvRecords(source, layout.delimiter).next(first);
  if (first.line < layout.headerLine && !source.options.headerLine &&
      !first.cells.front().text.starts_with("sep=")) {
    source.warnings.push_back(
        fmt::format("Line {} of '{}' is taken as its header, and what is above it is left out. "
                    "--header-line names another.",
                    layout.headerLine, source.file.string()));
  }
  return layout;
}

bool namesGeometry(const std::string& column) { return roleOfColumn(column).has_value(); }

}  // namespace tranca::client
