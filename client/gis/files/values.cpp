#include "tranca/client/gis/files/values.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

#include "tranca/client/json.hpp"
#include "tranca/model/error.hpp"

namespace tranca::client {

bool fits(FieldType type, const Value& value) {
  try {
    requireFits({.type = type}, value);
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::optional<std::string> isoSpelling(FieldType type, std::string_view text) {
  constexpr std::size_t dateLength = 10;
  constexpr std::size_t minuteLength = 5;
  std::string iso(text);
  if (type == FieldType::datetime && iso.size() == dateLength) iso += "T00:00:00";
  const std::size_t time = type == FieldType::datetime ? dateLength + 1 : 0;
  if (type != FieldType::date && iso.size() >= time + minuteLength) {
    if (time > 0 && iso[dateLength] == ' ') iso[dateLength] = 'T';
    if (iso[time + minuteLength] != ':') iso.insert(time + minuteLength, ":00");
    const std::size_t zone = iso.find_first_of("+-", time);
    if (zone != std::string::npos && iso.size() - zone == 3) iso += ":00";
    if (zone != std::string::npos && iso.size() - zone == minuteLength) iso.insert(zone + 3, ":");
  }
  return fits(type, iso) ? std::optional{iso} : std::nullopt;
}

FieldType typeOfText(const std::string& text) {
  const auto has = [&](std::size_t at, char c) { return text.size() > at && text[at] == c; };
  FieldType type = FieldType::text;
  if (has(2, ':') && has(5, ':')) type = FieldType::time;
  if (has(4, '-') && has(7, '-') && text.size() == 10) type = FieldType::date;
  if (has(4, '-') && has(10, 'T') && has(16, ':')) type = FieldType::datetime;
  return type == FieldType::text || fits(type, text) ? type : FieldType::text;
}

std::optional<Value> convertedValue(const Value& value, FieldType from, FieldType to) {
  constexpr std::int64_t exactInDouble = std::int64_t{1} << 53;
  if (from == to || isNull(value)) return value;
  Value result = value;
  if (const auto* integer = std::get_if<std::int64_t>(&value); integer != nullptr && isFloat(to)) {
    if (*integer > exactInDouble || *integer < -exactInDouble) return std::nullopt;
    result = static_cast<double>(*integer);
  } else if (const auto* number = std::get_if<double>(&value); number != nullptr && isInteger(to)) {
    if (std::trunc(*number) != *number || std::abs(*number) > static_cast<double>(exactInDouble))
      return std::nullopt;
    result = static_cast<std::int64_t>(*number);
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    if (from == FieldType::blob || to == FieldType::blob) return std::nullopt;
    if (to == FieldType::json && !Json::accept(*text)) return std::nullopt;
  }
  return fits(to, result) ? std::optional{result} : std::nullopt;
}

std::string shortestText(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "Infinity" : "-Infinity";
  std::string text = fmt::format("{}", number);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string textOfValue(FieldType type, const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return std::to_string(*integer);
  if (const auto* number = std::get_if<double>(&value)) return shortestText(*number);
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr || type != FieldType::blob) return text == nullptr ? "" : *text;
  std::string hex;
  for (const char byte : *text) hex += fmt::format("{:02X}", static_cast<unsigned char>(byte));
  return hex;
}

}  // namespace tranca::client
