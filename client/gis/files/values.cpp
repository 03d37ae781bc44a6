#include "tranca/client/gis/files/values.hpp"

#include <cmath>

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
