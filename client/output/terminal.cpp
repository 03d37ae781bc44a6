#include "tranca/client/output/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

std::FILE* fileOf(Stream stream) { return stream == Stream::out ? stdout : stderr; }

std::string_view terminalSetting(const char* name) {
  const char* value = secure_getenv(name);
  return value == nullptr ? "" : value;
}

bool takesEscapes(Stream stream) {
  return isatty(fileno(fileOf(stream))) == 1 && terminalSetting("TERM") != "dumb";
}

bool writeNow(Stream stream, std::string_view text) {
  std::FILE* file = fileOf(stream);
  return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
}

/// There is one terminal, whoever writes to it.
bool& passingLineShows() {
  static bool shows = false;
  return shows;
}

}  // namespace

std::string painted(std::string text, Colour colour, Stream stream) {
  static const bool wanted = terminalSetting("NO_COLOR").empty();
  static const std::array shown{wanted && takesEscapes(Stream::out), wanted && takesEscapes(Stream::error)};
  if (colour == Colour::none || !shown.at(static_cast<std::size_t>(stream))) return text;
  constexpr std::array codes{0, 31, 32, 33};
  return fmt::format("\x1b[{}m{}\x1b[0m", codes.at(static_cast<std::size_t>(colour)), text);
}

bool writeTo(Stream stream, std::string_view text) {
  clearPassingLine();
  return writeNow(stream, text);
}

void showPassingLine(std::string_view text) {
  if (!takesEscapes(Stream::error)) return;
  passingLineShows() = true;
  writeNow(Stream::error, '\r' + printable(text) + "\x1b[K");
}

void clearPassingLine() {
  if (std::exchange(passingLineShows(), false)) writeNow(Stream::error, "\r\x1b[K");
}

std::size_t terminalColumns() {
  constexpr std::size_t usualColumns = 80;
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usualColumns;
}

}  // namespace tranca::client
