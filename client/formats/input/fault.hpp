#pragma once

#include <stdexcept>

namespace tranca::formats {

/// Thrown by a reader and caught at the interface. Its text becomes Reading::fault.
struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace tranca::formats
