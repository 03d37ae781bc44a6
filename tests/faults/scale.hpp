#pragma once

#include <cstdlib>
#include <string>

namespace tranca::test {

/// The number in an environment variable, which asks for a longer run than CI's.
inline int scaleFrom(const char* variable, int usual) {
  const char* value = std::getenv(variable);
  return value == nullptr ? usual : std::stoi(value);
}

}  // namespace tranca::test
