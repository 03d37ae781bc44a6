#pragma once

#include <span>
#include <string_view>

namespace tranca::api {

/// One file of the web console, built into the program.
struct Asset {
  std::string_view name;  ///< Such as "index.html" or "main.js"; there are no folders.
  std::string_view bytes;
};

std::span<const Asset> consoleAssets();

}  // namespace tranca::api
