#include "tranca/client/gis/files/gdal/crs.hpp"
#include "tranca/client/gis/files/reading/csv/columns.hpp"
#include "tranca/client/gis/files/reading/csv/geometry.hpp"

// GDAL's reader guesses types from the first rows, and reads what does not fit them as null.

namespace tranca::client {
namespace {

void forEachCsvRow(const Source& source, const CsvLayout& layout,
                   const std::function<void(const CsvRecord&)>& visit) {
  CsvRecords records(source, layout.delimiter);
  std::size_t needed = layout.names.size();
  while (needed > 0 && layout.names[needed - 1].empty()) --needed;
  for (CsvRecord record; records.next(record);) {
    if (record.line < layout.headerLine) continue;
    if (record.unclosedQuote)
      source.reject(
          "a quote that opens in line {} does not close at the end of a cell. Double the quotes inside a "
          "cell.",
          record.line);
    if (record.line == layout.headerLine) continue;
    auto& cells = record.cells;
    while (cells.size() > layout.names.size() && withoutPadding(cells.back().text).empty()) cells.pop_back();
    if (cells.size() < needed || cells.size() > layout.names.size()) {
      source.reject(
          "line {} has {} cells, but the header in line {} has {}. Correct the line, or give --delimiter or "
          "--header-line.",
          record.line, cells.size(), layout.headerLine, needed);
    }
    cells.resize(layout.names.size());
    visit(record);
  }
}

std::optional<CoordinateSystem> systemOfCsv(const Source& source, const CsvLayout& layout) {
  const ReadOptions& options = source.options;
  if (options.crsGiven || (!layout.x && !layout.wkt)) return options.crs;
  auto known = options.known ? options.known->crs : std::nullopt;
  if (layout.degrees) return known && isGeographic(*known) ? known : wgs84();
  if (options.known || options.ownFile) return known;
  source.reject(
      "CSV does not say in which coordinate system the column '{}' is. Give it, as in --crs EPSG:4326, or "
      "--crs none.",
      layout.names[layout.x ? *layout.x : *layout.wkt]);
}

/// The decimal mark that the options or the coordinates show, else any column that leaves no doubt.
std::optional<char> decimalMarkOf(const Source& source, const CsvLayout& layout,
                                  const std::vector<CsvColumn>& columns) {
  if (source.options.decimal) return source.options.decimal;
  if (layout.x && columns[*layout.x].mark()) return columns[*layout.x].mark();
  for (const CsvColumn& column : columns) {
    if (column.mark() && !column.couldBeThousands()) return column.mark();
  }
  return layout.delimiter == ';' ? std::nullopt : std::optional{'.'};
}

FieldType typeOfColumn(const Source& source, const std::string& name, const CsvColumn& column,
                       std::optional<char> decimal) {
  const ReadOptions& options = source.options;
  const auto known = options.known ? options.known->indexOf(name) : std::nullopt;
  if (known && widens(options.known->fields[*known].type, FieldType::text)) return FieldType::text;
  if (!column.mark() || column.mark() == decimal) return column.type();
  if (options.decimal) return FieldType::text;
  if (!column.couldBeThousands()) return column.type();
  source.reject(
      "{} of the column '{}' could have decimals or thousands. Say which mark the decimals have, with "
      "--decimal point or --decimal comma.",
      column.example(), name);
}

/// A row of totals or a note in a cell is kept as data, which its author may not expect.
void warnOfStrayCells(Source& source, const CsvLayout& layout, const std::vector<CsvColumn>& columns,
                      std::int64_t firstUnplaced) {
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (layout.isGeometry(index) || columns[index].strayText().empty()) continue;
    source.warnings.push_back(fmt::format(
        "The column '{}' is text, because {} is no number. Empty that cell if it means \"unknown\".",
        layout.names[index], columns[index].strayText()));
  }
  if (firstUnplaced == 0) return;
  source.warnings.push_back(fmt::format(
      "Line {} is the first that has no coordinates. Such rows become features without a geometry.",
      firstUnplaced));
}

}  // namespace

void readCsv(Source& source) {
  const CsvLayout layout = layoutOfCsv(source);
  LayerSchema schema{.crs = systemOfCsv(source, layout)};
  if (layout.x || layout.wkt) schema.geometry = {layout.x ? GeometryKind::point : GeometryKind::geometry};
  std::vector<CsvColumn> columns(layout.names.size());
  bool quotesMatter = false;  // Some programs quote every cell.
  forEachCsvRow(source, layout, [&](const CsvRecord& record) {
    for (std::size_t index = 0; index < columns.size(); ++index) {
      columns[index].add(record.cells[index], record.line);
      quotesMatter = quotesMatter || !record.cells[index].quoted;
    }
  });
  const auto decimal = decimalMarkOf(source, layout, columns);
  std::vector<std::size_t> kept;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    const std::string& name = layout.names[index];
    if (layout.isGeometry(index) || (name.empty() && columns[index].empty())) continue;
    kept.push_back(index);
    schema.fields.push_back({name.empty() ? fmt::format("field_{}", index + 1) : name,
                             typeOfColumn(source, name, columns[index], decimal)});
  }
  const bool degrees = schema.crs && isGeographic(*schema.crs) && !source.options.ownFile;
  std::int64_t firstUnplaced = 0;
  SourceLayer& layer = source.addLayer({source.file.stem().string(), schema});
  forEachCsvRow(source, layout, [&](const CsvRecord& record) {
    Feature feature{geometryInRecord(source, layout, record)};
    if (schema.geometry && feature.geometry.null() && firstUnplaced == 0) firstUnplaced = record.line;
    if (degrees && beyondTheGlobe(feature.geometry)) {
      source.reject(
          "the coordinates in line {} are no longitude and latitude. If the columns are swapped, name "
          "them with --x and --y; if they are in another system, give --crs.",
          record.line);
    }
    for (std::size_t index = 0; index < kept.size(); ++index)
      feature.values.push_back(
          valueInCell(record.cells[kept[index]], schema.fields[index].type, quotesMatter));
    layer.features.append(FeatureId{static_cast<std::int64_t>(layer.features.size()) + 1}, feature);
  });
  layer.features.finish();
  warnOfStrayCells(source, layout, columns, firstUnplaced);
}

}  // namespace tranca::client
