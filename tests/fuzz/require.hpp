#pragma once

#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>

#include "tranca/formats/input/encoding.hpp"

namespace tranca::test {

inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "Broken promise: %s\n", promise);
  std::abort();
}

/// The interface catches every exception, so a library's own would otherwise pass for a refusal.
inline void requireOwnWords(const std::optional<std::string>& fault) {
  if (!fault) return;
  require(formats::isUtf8(*fault), "a fault is UTF-8");
  for (const char* start : {"it ", "its ", "the ", "line ", "one item ", "an assembly ", "a product"}) {
    if (fault->starts_with(start)) return;
  }
  require(false, fault->c_str());
}

}  // namespace tranca::test
