#pragma once

#include <filesystem>
#include <optional>

namespace tranca::test {

/// What a test says when it skips for want of sharedData().
inline constexpr const char* noSharedData = "The real design files of ../shared/data are absent.";

/// The path of `name` among the real design files kept beside the checkout, or nothing if it is absent.
inline std::optional<std::filesystem::path> sharedData(const std::filesystem::path& name = {}) {
  const std::filesystem::path path = std::filesystem::path(TRANCA_SHARED_DATA) / name;
  if (!std::filesystem::exists(path)) return std::nullopt;
  return std::filesystem::canonical(path);
}

}  // namespace tranca::test
