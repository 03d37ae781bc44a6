#include "tranca/service/configuration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>
#include <ranges>
#include <set>

#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

using std::chrono::days;
using std::chrono::seconds;

std::uint32_t settingNumber(std::string_view text) {
  constexpr std::uint32_t largest = 1'000'000;
  std::uint32_t number = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, number).ptr != end || number < 1 || number > largest) {
    refuse(ErrorCode::invalidRequest, "\"{}\" is not a whole number from 1 to {}", text, largest);
  }
  return number;
}

bool settingTruth(std::string_view text) {
  if (text != "true" && text != "false")
    refuse(ErrorCode::invalidRequest, "\"{}\" is not true or false", text);
  return text == "true";
}

struct Setting {
  std::string_view key;
  void (*apply)(Configuration&, std::string_view value);
};

constexpr auto knownSettings = std::to_array<Setting>({
    {"listen", [](auto& all, auto value) { all.listen = value; }},
    {"tls_certificate", [](auto& all, auto value) { all.tlsCertificate = value; }},
    {"tls_key", [](auto& all, auto value) { all.tlsKey = value; }},
    {"allow_plain_http", [](auto& all, auto value) { all.allowPlainHttp = settingTruth(value); }},
    {"max_connections", [](auto& all, auto value) { all.maxConnections = settingNumber(value); }},
    {"connection_timeout_s",
     [](auto& all, auto value) { all.connectionTimeout = seconds{settingNumber(value)}; }},
    {"head_timeout_s", [](auto& all, auto value) { all.headTimeout = seconds{settingNumber(value)}; }},
    {"drain_s", [](auto& all, auto value) { all.drainTime = seconds{settingNumber(value)}; }},
    {"login_days", [](auto& all, auto value) { all.loginLifetime = days{settingNumber(value)}; }},
    {"short_idle_s",
     [](auto& all, auto value) { all.projects.shortIdleLimit = seconds{settingNumber(value)}; }},
    {"discarded_days",
     [](auto& all, auto value) { all.projects.discardedKept = days{settingNumber(value)}; }},
});

std::string_view withoutBlanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

void applyLine(Configuration& configuration, std::string_view line, std::set<std::string_view>& seen) {
  constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
  if (line.starts_with(byteOrderMark)) line.remove_prefix(byteOrderMark.size());
  line = withoutBlanks(line.substr(0, line.find('#')));
  if (line.empty()) return;
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) refuse(ErrorCode::invalidRequest, "write a setting as `key = value`");
  const std::string_view key = withoutBlanks(line.substr(0, equals));
  const auto* setting = std::ranges::find(knownSettings, key, &Setting::key);
  if (setting == knownSettings.end()) {
    refuse(ErrorCode::invalidRequest, "`{}` is not a setting. The settings are: {}", key,
           fmt::join(knownSettings | std::views::transform(&Setting::key), ", "));
  }
  if (!seen.insert(setting->key).second)
    refuse(ErrorCode::invalidRequest, "`{}` is set twice. Keep one", key);
  setting->apply(configuration, withoutBlanks(line.substr(equals + 1)));
}

}  // namespace

Configuration Configuration::read(const std::filesystem::path& file) {
  std::ifstream stream(file);
  if (!stream || std::filesystem::is_directory(file)) {
    refuse(ErrorCode::invalidRequest, "Cannot read the configuration file {}. Check the path.",
           file.string());
  }
  Configuration configuration;
  std::set<std::string_view> seen;
  std::string line;
  for (int number = 1; std::getline(stream, line); ++number) {
    try {
      applyLine(configuration, line, seen);
    } catch (const Error& error) {
      refuse(error.code(), "{}, line {}: {}.", file.string(), number, error.what());
    }
  }
  return configuration;
}

}  // namespace tranca::service
