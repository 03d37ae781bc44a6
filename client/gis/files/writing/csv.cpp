#include <cmath>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/files/reading/csv/columns.hpp"
#include "tranca/client/gis/files/reading/csv/layout.hpp"
#include "tranca/client/gis/files/shape.hpp"
#include "tranca/client/gis/files/values.hpp"
#include "tranca/client/gis/files/writing/writers.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

bool startsFormula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos && first + 1 < text.size() &&
         std::string_view("=+-@").find(text[first]) != std::string_view::npos && !numberInCell(text, '.');
}

/// Spells cells, and counts the texts that it has kept from running as formulas.
struct CsvSpelling {
  std::size_t formulas = 0;

  static std::string quotedCell(const std::string& text) {
    if (!text.empty() && text.find_first_of(",;\t|\"\r\n") == std::string::npos) return text;
    std::string cell = "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
  }

  std::string ofText(const std::string& text) {
    if (!startsFormula(text)) return quotedCell(text);
    ++formulas;
    return quotedCell('\'' + text);
  }

  std::string ofValue(FieldType type, const Value& value) {
    if (isNull(value)) return "";
    const std::string text = textOfValue(type, value);
    if (type == FieldType::boolean) return text == "1" ? "true" : "false";
    return isInteger(type) || isFloat(type) ? text : ofText(text);
  }
};

/// Whether two columns of latitude and longitude say all of the geometry, and no field would be taken for
/// one.
bool hasPlainPoints(const SourceLayer& layer) {
  const LayerSchema& schema = layer.schema;
  bool plain = schema.crs && schema.crs->id == "EPSG:4326" &&
               layer.features.commonType().value_or(*schema.geometry) == GeometryType{GeometryKind::point} &&
               std::ranges::none_of(schema.fields, namesGeometry, &Field::name);
  if (plain) {
    layer.features.forEach([&](FeatureId, Feature& feature) {
      const std::vector<double> at =
          feature.geometry.null() ? std::vector{0.0, 0.0} : Shape::of(feature.geometry).coordinates;
      plain = plain && !at.empty() && std::isfinite(at[0] + at[1]);
    });
  }
  return plain;
}

std::vector<std::string> geometryCells(const Geometry& geometry, bool asPoint) {
  if (geometry.null()) return std::vector<std::string>(asPoint ? 2 : 1);
  const Shape shape = Shape::of(geometry);
  if (!asPoint) return {CsvSpelling::quotedCell(wktOfShape(shape))};
  return {shortestText(shape.coordinates[1]), shortestText(shape.coordinates[0])};
}

std::string csvGeometryColumn(const LayerSchema& schema) {
  std::string name = "WKT";
  while (std::ranges::any_of(schema.fields,
                             [&](const Field& field) { return lowerCase(field.name) == lowerCase(name); }))
    name += "_1";
  return name;
}

}  // namespace

Writing writeCsv(const SourceLayer& layer, const std::filesystem::path& file) {
  const LayerSchema& schema = layer.schema;
  const bool points = schema.geometry && hasPlainPoints(layer);
  const char delimiter = lowerCase(file.extension()) == ".tsv" ? '\t' : ',';
  std::ofstream out(file, std::ios::binary);
  std::vector<std::string> cells;
  const auto endRecord = [&] {
    for (std::size_t index = 0; index < cells.size(); ++index)
      (index == 0 ? out : out << delimiter) << cells[index];
    out << '\n';
    cells.clear();
  };
  CsvSpelling spelling;
  for (const Field& field : schema.fields) cells.push_back(spelling.ofText(field.name));
  if (points) cells.insert(cells.end(), {"latitude", "longitude"});
  if (schema.geometry && !points) cells.push_back(csvGeometryColumn(schema));
  endRecord();
  Writing writing{.reading = {.wkt = schema.geometry && !points ? csvGeometryColumn(schema) : "",
                              .table = !schema.geometry,
                              .delimiter = delimiter,
                              .decimal = '.',
                              .headerLine = 1}};
  layer.features.forEach([&](FeatureId id, Feature& feature) {
    for (std::size_t index = 0; index < schema.fields.size(); ++index)
      cells.push_back(spelling.ofValue(schema.fields[index].type, feature.values[index]));
    if (schema.geometry)
      std::ranges::move(geometryCells(feature.geometry, points), std::back_inserter(cells));
    const auto blank = [](const std::string& cell) { return withoutPadding(cell).empty() || cell == "\"\""; };
    if (!std::ranges::all_of(cells, blank)) return endRecord();
    writing.omitted.insert(id);
    cells.clear();
  });
  if (!out.flush()) failOnDisk("write", file.string());
  if (spelling.formulas > 0)
    writing.remarks.push_back(counted(spelling.formulas, "text") +
                              " would run as a formula in a spreadsheet, and so gets an apostrophe in front");
  return writing;
}

}  // namespace tranca::client
