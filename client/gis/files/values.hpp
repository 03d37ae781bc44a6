#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tranca/model/gis/schema.hpp"

namespace tranca::client {

inline bool isNull(const Value& value) { return std::holds_alternative<std::monostate>(value); }
inline bool isInteger(FieldType type) { return widens(type, FieldType::int64); }
inline bool isFloat(FieldType type) { return widens(type, FieldType::float64); }
inline bool isTemporal(FieldType type) { return type >= FieldType::date; }

/// Whether the server would take it.
bool fits(FieldType type, const Value& value);

/// A date or time of that type as the model spells it, from the ways in which databases write ISO 8601:
/// a space for the T, no seconds, "+13" for "+13:00". Every digit and the zone are kept.
std::optional<std::string> isoSpelling(FieldType type, std::string_view text);

/// A date, time or datetime if `text` is spelled exactly as one, and else text.
FieldType typeOfText(const std::string& text);

/// The same value in another type, or nothing if that type has none. Null is of every type.
std::optional<Value> convertedValue(const Value& value, FieldType from, FieldType to);

/// Whether the server lets a feature have this id.
inline bool isFeatureId(std::int64_t id) { return id >= 0 && id < std::int64_t{1} << 62; }

/// With the fewest digits that read back the same, and always with a point or an exponent.
std::string shortestText(double number);

/// For messages and text files. A blob is hexadecimal; null is empty.
std::string textOfValue(FieldType type, const Value& value);

}  // namespace tranca::client
