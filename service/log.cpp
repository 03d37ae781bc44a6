#include "tranca/service/log.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <iterator>

#include "tranca/model/time.hpp"
#include "tranca/service/monitoring/log_output.hpp"

namespace tranca::service {
namespace {

constexpr std::size_t usualLineBytes = 320;
constexpr std::size_t maxLoggedValueBytes = 2000;

std::atomic<LogLevel>& loggedLevel() {
  static std::atomic<LogLevel> level = LogLevel::error;
  return level;
}

// Never destroyed: its thread may be stuck in a write when the process ends.
LogOutput& standardLog() {
  static LogOutput* const output = [] {
    auto* made = new LogOutput(STDERR_FILENO);  // NOLINT(cppcoreguidelines-owning-memory)
    static_cast<void>(std::atexit([] { standardLog().flush(std::chrono::seconds{1}); }));
    return made;
  }();
  return *output;
}

// Formatting a date takes longer than the rest of a line, so all lines share the text of their second.
void appendLogTime(std::string& line) {
  const Time now = SystemClock().now();
  const Time second = std::chrono::floor<std::chrono::seconds>(now);
  thread_local Time formatted;
  thread_local std::string text;
  if (second != formatted || text.empty()) {
    formatted = second;
    text = toString(second);
    text.resize(text.find('.') + 1);
  }
  const fmt::format_int padded(1000 + (now - second).count());
  line.append(text).append(padded.data() + 1, 3).push_back('Z');
}

// Only printable ASCII is written, so no reader finds a line break, a terminal command or invalid UTF-8.
// Other bytes are escaped one by one.
void appendLogEscaped(std::string& line, std::string_view text) {
  const auto isPlain = [](char each) { return each >= ' ' && each <= '~' && each != '"' && each != '\\'; };
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, isPlain) - text.begin());
    line.append(text.substr(0, plain));
    if (plain == text.size()) return;
    if (text[plain] == '"' || text[plain] == '\\') {
      line.append({'\\', text[plain]});
    } else {
      fmt::format_to(std::back_inserter(line), "\\u{:04x}", static_cast<unsigned char>(text[plain]));
    }
    text.remove_prefix(plain + 1);
  }
}

// Tokens, session cookies and webhook secrets are all this prefix and a long run of these characters.
void appendWithoutSecrets(std::string& line, std::string_view text) {
  constexpr std::string_view prefix = "tranca_";
  constexpr std::size_t longestInnocentName = 24;
  for (auto at = text.find(prefix); at != std::string_view::npos; at = text.find(prefix)) {
    const std::size_t end =
        std::min(text.size(), text.find_first_not_of("0123456789abcdefghijklmnopqrstuvwxyz_", at));
    appendLogEscaped(line, text.substr(0, at));
    line.append(end - at > longestInnocentName ? "[secret]" : text.substr(at, end - at));
    text.remove_prefix(end);
  }
  appendLogEscaped(line, text);
}

}  // namespace

void startLog(LogLevel level) {
  // If standard error were closed, the next file or socket would get its number, and the log with it.
  int spare = 0;
  do {
    spare = ::open("/dev/null", O_RDWR);  // NOLINT(cppcoreguidelines-pro-type-vararg)
  } while (spare >= 0 && spare <= STDERR_FILENO);
  if (spare >= 0) ::close(spare);
  loggedLevel() = level;
}

bool logs(LogLevel level) { return level <= loggedLevel().load(std::memory_order_relaxed); }

std::uint64_t droppedLogLines() { return standardLog().dropped(); }

LogLine::LogLine(LogLevel level, std::string_view event) : level_(level) {
  line_.reserve(usualLineBytes);
  line_.append(R"({"time":")");
  appendLogTime(line_);
  line_.append(R"(","level":")").append(nameOf(level)).append(R"(","event":")").append(event).push_back('"');
}

void LogLine::beginField(std::string_view name) { line_.append(",\"").append(name).append("\":"); }

LogLine& LogLine::text(std::string_view name, std::string_view value) {
  beginField(name);
  line_.push_back('"');
  appendWithoutSecrets(line_, value.substr(0, maxLoggedValueBytes));
  line_.push_back('"');
  return *this;
}

LogLine& LogLine::number(std::string_view name, std::int64_t value) {
  beginField(name);
  const fmt::format_int digits(value);
  line_.append(digits.data(), digits.size());
  return *this;
}

void LogLine::write() {
  if (logs(level_)) standardLog().add(line_.append("}\n"));
}

void logFailure(std::string_view activity, const std::exception& failure) {
  LogLine(LogLevel::error, "failure").text("activity", activity).text("cause", failure.what()).write();
}

}  // namespace tranca::service
