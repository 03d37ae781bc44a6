#include "tranca/client/cli/interruption.hpp"

#include <csignal>

namespace tranca::client {
namespace {

constexpr std::array interruptingSignals{SIGINT, SIGTERM, SIGHUP};
volatile std::sig_atomic_t interruptionFlag = 0;

void raiseInterruptionFlag(int signal) {
  interruptionFlag = 1;
  static_cast<void>(std::signal(signal, SIG_DFL));
}

}  // namespace

Interruption::Interruption() {
  interruptionFlag = 0;
  for (std::size_t index = 0; index < previous_.size(); ++index) {
    previous_[index] = std::signal(interruptingSignals[index], raiseInterruptionFlag);
  }
}

Interruption::~Interruption() {
  for (std::size_t index = 0; index < previous_.size(); ++index) {
    static_cast<void>(std::signal(interruptingSignals[index], previous_[index]));
  }
}

bool Interruption::happened() const { return interruptionFlag != 0; }

}  // namespace tranca::client
