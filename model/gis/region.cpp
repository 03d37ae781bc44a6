#include "tranca/model/gis/region.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace tranca {

std::string toString(const Box& box) {
  return fmt::format("{},{},{},{}", box.west, box.south, box.east, box.north);
}

std::optional<Box> parseBox(std::string_view text) {
  Box box;
  const char* at = text.data();
  const char* const end = at + text.size();
  for (double* side : {&box.west, &box.south, &box.east, &box.north}) {
    if (side != &box.west && (at == end || *at++ != ',')) return std::nullopt;
    while (at != end && *at == ' ') ++at;
    const auto [after, fault] = std::from_chars(at, end, *side);
    if (fault != std::errc{} || !std::isfinite(*side)) return std::nullopt;
    at = after;
  }
  return at == end ? std::optional{box} : std::nullopt;
}

std::string toString(const Region& region) {
  if (region.area) return fmt::format("area {} of layer '{}'", toString(*region.area), region.layer);
  if (region.feature) return fmt::format("feature {} of layer '{}'", region.feature->value, region.layer);
  return fmt::format("layer '{}'", region.layer);
}

}  // namespace tranca
