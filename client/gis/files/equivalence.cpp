#include "tranca/client/gis/files/equivalence.hpp"

#include "tranca/client/gis/files/gdal/crs.hpp"

namespace tranca::client {
namespace {

/// Without the white space between its tokens. Numbers keep their digits.
std::string compactJson(const std::string& json) {
  std::string compact;
  bool inString = false;
  bool escaped = false;
  for (const char c : json) {
    if (inString || std::isspace(static_cast<unsigned char>(c)) == 0) compact += c;
    if (c == '"' && !escaped) inString = !inString;
    escaped = c == '\\' && !escaped;
  }
  return compact;
}

}  // namespace

bool sameCoordinateSystem(const std::optional<CoordinateSystem>& a,
                          const std::optional<CoordinateSystem>& b) {
  if (!a || !b) return !a && !b;
  if ((!a->id.empty() && a->id == b->id) || a->wkt == b->wkt) return true;
  return sameSpatialReference(spatialReferenceOf(a).get(), spatialReferenceOf(b).get());
}

bool sameSchema(const LayerSchema& a, const LayerSchema& b) {
  LayerSchema respelled = b;
  respelled.crs = a.crs;
  return a == respelled && sameCoordinateSystem(a.crs, b.crs);
}

Value plainSpelling(FieldType type, Value value) {
  auto* text = std::get_if<std::string>(&value);
  if (text != nullptr && type == FieldType::json) return compactJson(*text);
  if (text == nullptr || (type != FieldType::time && type != FieldType::datetime)) return value;
  constexpr std::string_view utc = "+00:00";
  if (text->ends_with(utc)) text->replace(text->size() - utc.size(), utc.size(), "Z");
  if (const std::size_t point = text->find('.'); point != std::string::npos) {
    const std::size_t end = std::min(text->find_first_not_of("0123456789", point + 1), text->size());
    const std::size_t last = text->find_last_not_of('0', end - 1);
    const std::size_t from = last == point ? point : last + 1;
    text->erase(from, end - from);
  }
  return value;
}

bool sameFeature(const LayerSchema& schema, const Feature& a, const Feature& b) {
  if (a.geometry != b.geometry) return false;
  for (std::size_t index = 0; index < schema.fields.size(); ++index) {
    const Value& x = a.values.at(index);
    const Value& y = b.values.at(index);
    const FieldType type = schema.fields[index].type;
    if (sameValue(x, y)) continue;
    if (type == FieldType::json || !sameValue(plainSpelling(type, x), plainSpelling(type, y))) return false;
  }
  return true;
}

}  // namespace tranca::client
