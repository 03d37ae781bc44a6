#pragma once

#include <chrono>
#include <thread>

namespace tranca::test {

/// Whether `holds()` comes true within a time that only a broken program needs.
template <class Condition>
[[nodiscard]] bool comesTrue(Condition holds) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds{30};
  while (!holds()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds{10});
  }
  return true;
}

}  // namespace tranca::test
