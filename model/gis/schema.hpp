#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "tranca/model/gis/geometry.hpp"
#include "tranca/model/names.hpp"

namespace tranca {

enum class FieldType {
  boolean,
  int16,
  int32,
  int64,
  float32,
  float64,
  text,
  json,
  blob,
  date,
  time,
  datetime
};
constexpr auto namesOf(FieldType /*tag*/) {
  return words("boolean", "int16", "int32", "int64", "float32", "float64", "text", "json", "blob", "date",
               "time", "datetime");
}

/// G9: null; an integer or boolean; a float; or the bytes of a text, blob, or ISO 8601 date or time.
using Value = std::variant<std::monostate, std::int64_t, double, std::string>;

/// To the bit: NaN equals itself, and 0.0 is not -0.0.
bool sameValue(const Value& a, const Value& b);

struct Field {
  std::string name;
  FieldType type = FieldType::text;
  int width = 0;  ///< As the source declared them, or 0. They are kept for export, and not enforced.
  int precision = 0;
  /// The server's number for it. A field that is dropped and added again gets another, and so starts empty.
  int serial = 0;

  bool operator==(const Field& other) const {
    return name == other.name && type == other.type && width == other.width && precision == other.precision;
  }
};

struct CoordinateSystem {
  std::string id;  ///< Such as "EPSG:2193", or empty.
  std::string wkt;
  bool operator==(const CoordinateSystem&) const = default;
};

/// G1
struct LayerSchema {
  std::optional<GeometryType> geometry;  ///< Absent for a plain table.
  std::optional<CoordinateSystem> crs;
  std::vector<Field> fields;
  std::string idColumn = "fid";  ///< What a GeoPackage calls these two.
  std::string geometryColumn = "geom";
  std::string title;
  std::string description;

  std::optional<std::size_t> indexOf(std::string_view field) const;
  bool operator==(const LayerSchema&) const = default;
};

/// Whether every value of the type `from` is one of `to`.
bool widens(FieldType from, FieldType to);

/// Whether a field of this type can hold these bytes: for a date or time, whether they spell one.
bool textFits(FieldType type, std::string_view text);

// These throw `invalid_request`. What they admit, a GeoPackage can hold.
void requireLayerName(std::string_view name);
void requireValid(const LayerSchema& schema);
void requireFits(const Field& field, const Value& value);

}  // namespace tranca
