#include <csignal>

#include "tranca/client/cli/run.hpp"

int main(int count, char** words) {
  // A server that hangs up must become an error with a message, not a silent death.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  return tranca::client::run({words + 1, words + count});
}
