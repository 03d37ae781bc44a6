#include "tranca/client/gis/files/reading/csv/geometry.hpp"

#include <ogr_api.h>

#include "tranca/client/gis/files/reading/csv/columns.hpp"
#include "tranca/client/gis/files/shape.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

Geometry geometryInWkt(const Source& source, const CsvLayout& layout, const CsvRecord& record) {
  std::string text(withoutPadding(record.cells[*layout.wkt].text));
  if (text.empty()) return {};
  char* cursor = text.data();
  OGRGeometryH parsed = nullptr;
  const OGRErr fault = TRANCA_GDAL(OGR_G_CreateFromWkt)(&cursor, nullptr, &parsed);
  const OgrGeometry geometry(parsed);
  if (fault != OGRERR_NONE || *cursor != '\0') {
    source.reject(
        "the column '{}' in line {} is not well-known text, such as POINT (174.8 -41.3). Correct it, or "
        "name other columns with --wkt, or --x and --y.",
        layout.names[*layout.wkt], record.line);
  }
  return Geometry::fromOgr(geometry.get());
}

}  // namespace

Geometry geometryInRecord(const Source& source, const CsvLayout& layout, const CsvRecord& record) {
  if (layout.wkt) return geometryInWkt(source, layout, record);
  if (!layout.x) return {};
  const auto cell = [&](std::size_t column) { return withoutPadding(record.cells[column].text); };
  if (cell(*layout.x).empty() && cell(*layout.y).empty()) return {};
  Shape point{{GeometryKind::point}};
  for (const std::size_t column : {*layout.x, *layout.y}) {
    const char mark = cell(column).find(',') == std::string_view::npos ? '.' : ',';
    const auto number = numberInCell(cell(column), source.options.decimal.value_or(mark));
    if (!number) {
      source.reject(
          "line {} has '{}' as its {}, which is no plain decimal number. Correct it, or name other "
          "columns with --x and --y, or another mark with --decimal.",
          record.line, cell(column), layout.names[column]);
    }
    point.coordinates.push_back(*number);
  }
  return point.geometry();
}

}  // namespace tranca::client
