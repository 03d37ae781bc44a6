#include "tranca/model/gis/schema.hpp"

#include <bit>
#include <chrono>
#include <cmath>
#include <limits>
#include <set>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/model/path.hpp"

namespace tranca {
namespace {

constexpr std::size_t longestName = 255;
constexpr std::size_t mostFields = 1998;  // SQLite's 2,000 columns, less the id and the geometry.

void requireName(std::string_view name, std::string_view of) {
  const auto isControl = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  if (name.empty() || name.size() > longestName || std::ranges::any_of(name, isControl)) {
    refuse(ErrorCode::invalidRequest,
           "The name of a {} is empty, over {} bytes or has a control character. Rename it.", of,
           longestName);
  }
}

/// As SQLite compares the names of columns.
std::string asciiLower(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

/// Takes `pattern`, in which 9 is any digit, from the front of `text`.
bool takePattern(std::string_view& text, std::string_view pattern) {
  const auto matches = [](char wanted, char c) { return wanted == '9' ? c >= '0' && c <= '9' : c == wanted; };
  if (!std::ranges::equal(pattern, text.substr(0, pattern.size()), matches)) return false;
  text.remove_prefix(pattern.size());
  return true;
}

unsigned twoDigits(std::string_view text, std::size_t at) {
  return static_cast<unsigned>((text[at] - '0') * 10 + text[at + 1] - '0');
}

bool takeDate(std::string_view& text) {
  const std::string_view date = text;
  if (!takePattern(text, "9999-99-99")) return false;
  const std::chrono::year year{static_cast<int>(twoDigits(date, 0) * 100 + twoDigits(date, 2))};
  return (year / std::chrono::month{twoDigits(date, 5)} / std::chrono::day{twoDigits(date, 8)}).ok();
}

bool takeTime(std::string_view& text) {
  const std::string_view time = text;
  if (!takePattern(text, "99:99:99")) return false;
  if (takePattern(text, ".9")) {
    while (takePattern(text, "9")) continue;
  }
  for (const std::string_view zone : {"Z", "+99:99", "-99:99"}) {
    if (takePattern(text, zone)) break;
  }
  return twoDigits(time, 0) < 24 && twoDigits(time, 3) < 60 && twoDigits(time, 6) <= 60;
}

bool integerFits(FieldType type, std::int64_t value) {
  if (type == FieldType::boolean) return value == 0 || value == 1;
  if (type == FieldType::int16) return std::in_range<std::int16_t>(value);
  return type == FieldType::int32 ? std::in_range<std::int32_t>(value) : type == FieldType::int64;
}

std::string_view exampleOf(FieldType type) {
  if (type == FieldType::date) return ", such as 2024-02-29";
  if (type == FieldType::time) return ", such as 23:59:59";
  return type == FieldType::datetime ? ", such as 2024-02-29T23:59:59Z" : "";
}

}  // namespace

bool sameValue(const Value& a, const Value& b) {
  const auto* x = std::get_if<double>(&a);
  const auto* y = std::get_if<double>(&b);
  if (x == nullptr || y == nullptr) return a == b;
  return std::bit_cast<std::uint64_t>(*x) == std::bit_cast<std::uint64_t>(*y) ||
         (std::isnan(*x) && std::isnan(*y));
}

std::optional<std::size_t> LayerSchema::indexOf(std::string_view field) const {
  const auto found = std::ranges::find(fields, field, &Field::name);
  if (found == fields.end()) return std::nullopt;
  return static_cast<std::size_t>(found - fields.begin());
}

bool widens(FieldType from, FieldType to) {
  return from == to || (from < to && to <= FieldType::int64) ||
         (from == FieldType::float32 && to == FieldType::float64) ||
         (from == FieldType::json && to == FieldType::text);
}

bool textFits(FieldType type, std::string_view text) {
  switch (type) {
    case FieldType::date:
      return takeDate(text) && text.empty();
    case FieldType::time:
      return takeTime(text) && text.empty();
    case FieldType::datetime:
      return takeDate(text) && takePattern(text, "T") && takeTime(text) && text.empty();
    case FieldType::text:
    case FieldType::json:
      return text.find('\0') == std::string_view::npos;
    default:
      return type == FieldType::blob;
  }
}

void requireLayerName(std::string_view name) {
  requireName(name, "layer");
  const std::string lower = asciiLower(std::string(name));
  if (lower.starts_with("gpkg") || lower.starts_with("sqlite_") || lower.starts_with("rtree_")) {
    refuse(ErrorCode::invalidRequest, "A GeoPackage keeps names like '{}' for itself. Rename the layer.",
           name);
  }
}

void requireValid(const LayerSchema& schema) {
  if (schema.fields.size() > mostFields) {
    refuse(ErrorCode::invalidRequest, "A layer has at most {} fields. Split it.", mostFields);
  }
  std::set<std::string> columns;
  const auto add = [&](const std::string& name) {
    requireName(name, "column");
    if (columns.insert(asciiLower(name)).second) return;
    refuse(ErrorCode::invalidRequest,
           "Two columns are called '{}', apart from letter case. Rename the field, or the id or geometry "
           "column.",
           name);
  };
  add(schema.idColumn);
  if (schema.geometry) add(schema.geometryColumn);
  for (const Field& field : schema.fields) add(field.name);
}

void requireFits(const Field& field, const Value& value) {
  bool fits = true;
  if (const auto* text = std::get_if<std::string>(&value)) fits = textFits(field.type, *text);
  if (const auto* integer = std::get_if<std::int64_t>(&value)) fits = integerFits(field.type, *integer);
  if (std::holds_alternative<double>(value)) fits = widens(field.type, FieldType::float64);
  if (fits) return;
  refuse(ErrorCode::invalidRequest,
         "The field '{}' cannot hold that value. Give one of the type {}{}, or null.", field.name,
         nameOf(field.type), exampleOf(field.type));
}

}  // namespace tranca
