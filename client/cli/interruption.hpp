#pragma once

#include <array>

namespace tranca::client {

/// While it lives, Ctrl-C, a kill and a closed terminal only raise a flag, so that a command can withdraw
/// what it has asked for. A second one ends the program. There must be one at a time.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  bool happened() const;

 private:
  std::array<void (*)(int), 3> previous_{};
};

}  // namespace tranca::client
