#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

#include "tranca/service/log_level.hpp"

// The process's log: one JSON object a line on standard error. Any thread may write to it, and none ever
// waits for the output: lines that it does not take are dropped and counted.
namespace tranca::service {

/// Until this is called, only errors are logged. Call it before any file is opened.
void startLog(LogLevel level);
bool logs(LogLevel level);
std::uint64_t droppedLogLines();

/// Builds one line: `LogLine(LogLevel::info, "started").text("url", url).write()`. Names are constants that
/// need no escaping.
class LogLine {
 public:
  LogLine(LogLevel level, std::string_view event);

  /// The value may be any bytes. Whatever looks like one of the server's secrets is left out, but a password
  /// cannot be recognised: pass nothing that a client sent unless it has been checked.
  LogLine& text(std::string_view name, std::string_view value);
  LogLine& number(std::string_view name, std::int64_t value);
  /// Does nothing if the level is not logged.
  void write();

 private:
  void beginField(std::string_view name);

  LogLevel level_;
  std::string line_;
};

/// `activity` must hold no secret.
void logFailure(std::string_view activity, const std::exception& failure);

}  // namespace tranca::service
