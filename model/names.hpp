#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

// The API's words for an enum. An enum has words if a function `namesOf(Enum)` beside it returns them
// in the order of its values. Stored enums keep their numbers: add values only at the end.
namespace tranca {

template <class... Words>
constexpr std::array<std::string_view, sizeof...(Words)> words(Words... each) {
  return {each...};
}

template <class Enum>
constexpr std::string_view nameOf(Enum value) {
  return namesOf(value)[static_cast<std::size_t>(value)];
}

template <class Enum>
constexpr std::optional<Enum> parseName(std::string_view name) {
  const auto names = namesOf(Enum{});
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] == name) return static_cast<Enum>(index);
  }
  return std::nullopt;
}

}  // namespace tranca
