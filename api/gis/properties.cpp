#include "tranca/api/gis/properties.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "tranca/model/bytes/base64.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t mostFieldsNamed = 30;

template <class Integer>
Value integerValue(JsonValue value) {
  return value.integer(std::numeric_limits<Integer>::min(), std::numeric_limits<Integer>::max());
}

Value floatValue(JsonValue value) {
  if (value.type() != JsonType::string) return value.number();
  if (value.string() == "NaN") return std::nan("");
  if (value.string() == "Infinity") return HUGE_VAL;
  if (value.string() == "-Infinity") return -HUGE_VAL;
  value.reject("must be a number, not a string. Only NaN, Infinity and -Infinity go in quotes");
}

Value fieldValue(JsonValue value, FieldType type) {
  if (value.type() == JsonType::null) return {};
  switch (type) {
    case FieldType::boolean:
      return std::int64_t{value.boolean() ? 1 : 0};
    case FieldType::int16:
      return integerValue<std::int16_t>(value);
    case FieldType::int32:
      return integerValue<std::int32_t>(value);
    case FieldType::int64:
      return integerValue<std::int64_t>(value);
    case FieldType::float32:
    case FieldType::float64:
      return floatValue(value);
    case FieldType::blob:
      if (auto bytes = fromBase64(value.string())) return std::move(*bytes);
      value.reject("is a blob. Give it as base64, with padding");
    default:
      return std::string(value.string());
  }
}

void writeFieldValue(JsonWriter& json, const Value& value, FieldType type) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    type == FieldType::boolean ? json.value(*integer != 0) : json.value(*integer);
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    type == FieldType::blob ? json.string(toBase64(*text)) : json.string(*text);
  } else if (const auto* real = std::get_if<double>(&value)) {
    const char* name = std::isnan(*real) ? "NaN" : *real > 0 ? "Infinity" : "-Infinity";
    std::isfinite(*real) ? json.number(*real) : json.string(name);
  } else {
    json.raw("null");
  }
}

}  // namespace

PropertyReader::PropertyReader(const LayerSchema& schema) : schema_(schema) {
  for (const Field& field : schema.fields) fields_.emplace(field.name, &field);
}

std::vector<std::pair<std::string, Value>> PropertyReader::read(JsonValue properties) const {
  const auto members = properties.members();
  std::vector<std::pair<std::string, Value>> values;
  values.reserve(members.size());
  for (const JsonValue member : members) {
    const auto found = fields_.find(member.key());
    if (found == fields_.end()) rejectUnknown(member);
    const Field& field = *found->second;
    requireFits(field, values.emplace_back(field.name, fieldValue(member, field.type)).second);
  }
  return values;
}

void PropertyReader::rejectUnknown(JsonValue property) const {
  if (schema_.fields.empty())
    property.reject("is unknown. The layer has no fields: add it to the schema first");
  std::vector<std::string_view> names;
  for (const Field& field : schema_.fields) {
    if (names.size() < mostFieldsNamed) names.push_back(field.name);
  }
  property.reject(fmt::format("is unknown. The layer's fields are: {}{}", fmt::join(names, ", "),
                              schema_.fields.size() > names.size() ? " and more" : ""));
}

void writeProperties(JsonWriter& json, const FeatureVersion& feature) {
  json.beginObject();
  std::size_t index = 0;
  for (const Field& field : feature.schema->fields) {
    writeFieldValue(json.key(field.name), feature.state.values.at(index++), field.type);
  }
  json.endObject();
}

}  // namespace tranca::api
