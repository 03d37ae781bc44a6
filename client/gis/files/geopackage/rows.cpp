#include "tranca/client/gis/files/geopackage/rows.hpp"

#include <array>
#include <bit>

#include "tranca/client/gis/files/values.hpp"
#include "tranca/formats/input/encoding.hpp"
#include "tranca/model/error.hpp"

namespace tranca::client {
namespace {

// A geometry column holds "GP", a version, flags, the id of the coordinate system, an envelope, then WKB.
constexpr std::size_t blobHeaderBytes = 8;
constexpr unsigned littleEndianFlag = 1;
constexpr unsigned xyEnvelopeFlag = 2;
constexpr unsigned emptyFlag = 16;
static_assert(std::endian::native == std::endian::little);

Geometry geometryInBlob(std::string_view blob) {
  constexpr std::array<std::size_t, 8> envelopeBytes{0, 32, 48, 48, 64};
  const bool headed = blob.size() > blobHeaderBytes && blob.starts_with("GP");
  const std::size_t start =
      headed ? blobHeaderBytes + envelopeBytes.at(static_cast<unsigned char>(blob[3]) >> 1U & 7U) : 0;
  if (!headed || start >= blob.size()) refuse(ErrorCode::invalidRequest, "No geometry.");
  return Geometry::fromWkb(blob.substr(start));
}

std::string blobOfGeometry(const Geometry& geometry, std::int32_t systemId) {
  const auto box = geometry.envelope();
  const bool boxed = box && geometry.type().kind != GeometryKind::point;
  std::string blob{
      'G', 'P', '\0',
      static_cast<char>(littleEndianFlag | (boxed ? xyEnvelopeFlag : 0U) | (box ? 0U : emptyFlag))};
  blob.append(reinterpret_cast<const char*>(&systemId), sizeof systemId);
  if (boxed) {
    const std::array<double, 4> sides{box->west, box->east, box->south, box->north};
    blob.append(reinterpret_cast<const char*>(sides.data()), sizeof sides);
  }
  return blob + geometry.wkb();
}

/// SQLite lets any column hold any value. Nothing for one that is not of the column's type.
std::optional<Value> valueInColumn(const SqlStatement& row, int column, FieldType type) {
  Value value = row.value(column);
  if (isNull(value)) return value;
  const auto* text = std::get_if<std::string>(&value);
  if (isTemporal(type)) {
    if (auto iso = text == nullptr ? std::nullopt : isoSpelling(type, *text)) return Value{std::move(*iso)};
    return std::nullopt;
  }
  if (const auto* whole = std::get_if<std::int64_t>(&value); whole != nullptr && isFloat(type))
    return Value{static_cast<double>(*whole)};
  if (text == nullptr && widens(type, FieldType::text)) return Value{textOfValue(type, value)};
  if (text != nullptr && type != FieldType::blob && !formats::isUtf8(*text)) return std::nullopt;
  return fits(type, value) ? std::optional{std::move(value)} : std::nullopt;
}

/// Each column after the id, as `pattern` spells it from its name {0} and its parameter {1}.
std::string columnList(const LayerSchema& schema, std::string_view pattern) {
  std::string list;
  int parameter = 1;
  const auto add = [&](const std::string& name) {
    list += ", " + fmt::format(fmt::runtime(pattern), sqlName(name), ++parameter);
  };
  for (const Field& field : schema.fields) add(field.name);
  if (schema.geometry) add(schema.geometryColumn);
  return list;
}

std::string updateOf(const FileLayer& layer) {
  const std::string id = sqlName(layer.schema.idColumn);
  const std::string columns = columnList(layer.schema, "{0} = ?{1}");
  return fmt::format("UPDATE {} SET {} WHERE {} = ?1", sqlName(layer.name),
                     columns.empty() ? id + " = ?1" : columns.substr(1), id);
}

std::string rowById(const FileLayer& layer) {
  return fmt::format("FROM {} WHERE {} = ?1", sqlName(layer.name), sqlName(layer.schema.idColumn));
}

}  // namespace

std::string selectionOf(const FileLayer& layer) {
  // With the table's name before it, a column that is missing is an error and not a string.
  return fmt::format("SELECT {}{} FROM {} AS t", layer.hasIds ? "t." + sqlName(layer.schema.idColumn) : "0",
                     columnList(layer.schema, "t.{0}"), sqlName(layer.name));
}

Feature featureInRow(const SqlStatement& row, const FileLayer& layer, FeatureId id) {
  constexpr std::size_t shownBytes = 40;
  Feature feature;
  feature.values.reserve(layer.schema.fields.size());
  int column = 1;
  for (const Field& field : layer.schema.fields) {
    auto value = valueInColumn(row, column, field.type);
    if (!value) {
      refuse(ErrorCode::invalidRequest,
             "Feature {} of layer '{}' has '{}' in the field '{}', which is no valid {}. Correct the value.",
             id.value, layer.name, formats::toUtf8(row.bytes(column).substr(0, shownBytes)), field.name,
             nameOf(field.type));
    }
    feature.values.push_back(std::move(*value));
    ++column;
  }
  if (!layer.schema.geometry || row.bytes(column).empty()) return feature;
  try {
    feature.geometry = geometryInBlob(row.bytes(column));
  } catch (const Error&) {
    refuse(ErrorCode::invalidRequest, "The geometry of feature {} of layer '{}' is damaged. Draw it again.",
           id.value, layer.name);
  }
  return feature;
}

RowWriter::RowWriter(sqlite3* connection, FileLayer layer)
    : connection_(connection),
      layer_(std::move(layer)),
      insert_(connection, fmt::format("INSERT INTO {} ({}{}) VALUES (?1{})", sqlName(layer_.name),
                                      sqlName(layer_.schema.idColumn), columnList(layer_.schema, "{0}"),
                                      columnList(layer_.schema, "?{1}"))),
      update_(connection, updateOf(layer_)),
      exists_(connection, "SELECT 1 " + rowById(layer_)),
      delete_(connection, "DELETE " + rowById(layer_)) {
  if (!layer_.schema.geometry) return;
  SqlStatement system(connection,
                      "SELECT srs_id FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE");
  if (system.bind(1, layer_.name).next()) systemId_ = static_cast<std::int32_t>(system.integer(0));
}

void RowWriter::bindRow(SqlStatement& statement, FeatureId id, const Feature& feature) const {
  int parameter = 1;
  statement.bind(parameter++, id.value);
  for (std::size_t index = 0; index < layer_.schema.fields.size(); ++index) {
    const Value& value = feature.values.at(index);
    const bool blob = layer_.schema.fields[index].type == FieldType::blob && !isNull(value);
    blob ? statement.bindBlob(parameter++, std::get<std::string>(value)) : statement.bind(parameter++, value);
  }
  if (!layer_.schema.geometry) return;
  feature.geometry.null() ? statement.bind(parameter, {})
                          : statement.bindBlob(parameter, blobOfGeometry(feature.geometry, systemId_));
}

void RowWriter::put(FeatureId id, const Feature& feature) {
  // INSERT OR REPLACE would bypass the triggers that count features and index them.
  SqlStatement& statement = exists_.bind(1, id.value).next() ? update_ : insert_;
  exists_.reset();
  bindRow(statement, id, feature);
  statement.run();
  if (feature.geometry.null()) return;
  extent_ = around(extent_, feature.geometry.envelope());
  const GeometryType type = feature.geometry.type();
  kinds_.insert(type.kind);
  z_ = z_ || type.z;
  m_ = m_ || type.m;
}

void RowWriter::erase(FeatureId id) { delete_.bind(1, id.value).run(); }

void RowWriter::finish() {
  const std::string where = " WHERE table_name = ?1 COLLATE NOCASE";
  SqlStatement(connection_,
               "UPDATE gpkg_contents SET last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now')" + where)
      .bind(1, layer_.name)
      .run();
  declareGeometries();
  if (!extent_) return;
  SqlStatement grow(
      connection_,
      "UPDATE gpkg_contents SET min_x = min(ifnull(min_x, ?2), ?2), min_y = min(ifnull(min_y, ?3), "
      "?3), max_x = max(ifnull(max_x, ?4), ?4), max_y = max(ifnull(max_y, ?5), ?5)" +
          where);
  grow.bind(1, layer_.name).bind(2, extent_->west).bind(3, extent_->south);
  grow.bind(4, extent_->east).bind(5, extent_->north).run();
}

void RowWriter::declareGeometries() {
  if ((z_ || m_) && layer_.schema.geometry->kind == GeometryKind::geometry) {
    // 2 is "optional".
    SqlStatement flags(
        connection_,
        "UPDATE gpkg_geometry_columns SET z = iif(z = 0 AND ?2, 2, z), m = iif(m = 0 AND ?3, 2, m) "
        "WHERE table_name = ?1 COLLATE NOCASE");
    flags.bind(1, layer_.name).bind(2, std::int64_t{z_ ? 1 : 0}).bind(3, std::int64_t{m_ ? 1 : 0}).run();
  }
  for (const GeometryKind kind : kinds_) {
    if (kind <= GeometryKind::geometryCollection) continue;
    SqlStatement(
        connection_,
        "CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, extension_name "
        "TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL, CONSTRAINT ge_tce UNIQUE "
        "(table_name, column_name, extension_name))")
        .run();
    SqlStatement extension(connection_,
                           "INSERT OR IGNORE INTO gpkg_extensions VALUES (?, ?, 'gpkg_geom_' || upper(?), "
                           "'http://www.geopackage.org/spec120/#extension_geometry_types', 'read-write')");
    extension.bind(1, layer_.name)
        .bind(2, layer_.schema.geometryColumn)
        .bind(3, std::string(nameOf(kind)))
        .run();
  }
}

}  // namespace tranca::client
