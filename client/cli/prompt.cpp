#include "tranca/client/cli/prompt.hpp"

#include <termios.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

termios shownTerminal;  // Global, for the signal handler.

void showInputAndDie(int signal) {
  ::tcsetattr(STDIN_FILENO, TCSANOW, &shownTerminal);
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

/// Turns the terminal's echo off while it lives, and on again even after Ctrl-C.
class HiddenInput {
 public:
  HiddenInput() {
    ::tcgetattr(STDIN_FILENO, &shownTerminal);
    static_cast<void>(std::signal(SIGINT, showInputAndDie));
    termios hidden = shownTerminal;
    hidden.c_lflag = (hidden.c_lflag & ~tcflag_t{ECHO}) | ECHONL;
    ::tcsetattr(STDIN_FILENO, TCSANOW, &hidden);
  }
  HiddenInput(const HiddenInput&) = delete;
  HiddenInput& operator=(const HiddenInput&) = delete;
  ~HiddenInput() {
    ::tcsetattr(STDIN_FILENO, TCSANOW, &shownTerminal);
    static_cast<void>(std::signal(SIGINT, SIG_DFL));
  }
};

}  // namespace

bool hasTerminal() { return ::isatty(STDIN_FILENO) != 0; }

std::string askLine(std::string_view question, std::string_view instead) {
  if (!hasTerminal()) fail(Fault::usage, "There is no terminal to ask on. Use {}.", instead);
  fmt::print(stderr, "{}: ", question);
  return readInputLine();
}

std::string askSecret(std::string_view question, std::string_view instead) {
  const HiddenInput hidden;
  return askLine(question, instead);
}

std::string readInputLine() {
  std::string line;
  for (int c = std::getchar(); c != EOF && c != '\n'; c = std::getchar()) line += static_cast<char>(c);
  if (line.ends_with('\r')) line.pop_back();
  if (line.empty())
    fail(Fault::usage, "Standard input gave an empty line. Give the value on its first line.");
  return line;
}

}  // namespace tranca::client
