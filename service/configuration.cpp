#include "tranca/service/configuration.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <fstream>
#include <ranges>
#include <set>

#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

using std::chrono::days;
using std::chrono::seconds;

std::uint32_t settingNumber(std::string_view text, std::uint32_t largest = 1'000'000) {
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

std::string_view settingAddress(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  const char* end = text.data() + text.size();
  std::uint16_t port = 0;
  if (colon != std::string_view::npos && colon != 0) {
    const auto read = std::from_chars(text.data() + colon + 1, end, port);
    if (read.ec == std::errc{} && read.ptr == end) return text;
  }
  refuse(ErrorCode::invalidRequest, "\"{}\" is not HOST:PORT, with a port from 0 to 65535", text);
}

LogLevel settingLevel(std::string_view text) {
  if (const auto level = parseName<LogLevel>(text)) return *level;
  refuse(ErrorCode::invalidRequest, "\"{}\" is none of: {}", text, fmt::join(namesOf(LogLevel{}), ", "));
}

struct Setting {
  std::string_view key;
  void (*apply)(Configuration&, std::string_view value);
};

constexpr auto knownSettings = std::to_array<Setting>({
    {"listen", [](auto& all, auto value) { all.listen = settingAddress(value); }},
    {"tls_certificate", [](auto& all, auto value) { all.tlsCertificate = value; }},
    {"tls_key", [](auto& all, auto value) { all.tlsKey = value; }},
    {"allow_plain_http", [](auto& all, auto value) { all.allowPlainHttp = settingTruth(value); }},
    {"max_connections", [](auto& all, auto value) { all.maxConnections = settingNumber(value); }},
    {"connection_timeout_s",
     [](auto& all, auto value) { all.connectionTimeout = seconds{settingNumber(value)}; }},
    {"head_timeout_s", [](auto& all, auto value) { all.headTimeout = seconds{settingNumber(value)}; }},
    {"drain_s", [](auto& all, auto value) { all.drainTime = seconds{settingNumber(value)}; }},
    {"log_level", [](auto& all, auto value) { all.logLevel = settingLevel(value); }},
    {"webhook_allow", [](auto& all, auto value) { all.webhooks.allowed = WebAddress::parsePrefixes(value); }},
    {"webhook_ca_file", [](auto& all, auto value) { all.webhooks.caFile = value; }},
    {"webhook_timeout_s",
     [](auto& all, auto value) { all.webhooks.timeout = seconds{settingNumber(value)}; }},
    {"webhook_retry_s",
     [](auto& all, auto value) { all.webhooks.firstRetry = seconds{settingNumber(value)}; }},
    {"login_days", [](auto& all, auto value) { all.loginLifetime = days{settingNumber(value)}; }},
    {"short_idle_s",
     [](auto& all, auto value) { all.projects.shortIdleLimit = seconds{settingNumber(value)}; }},
    {"discarded_days",
     [](auto& all, auto value) { all.projects.discardedKept = days{settingNumber(value)}; }},
    {"max_json_mib",
     [](auto& all, auto value) { all.limits.jsonMib = settingNumber(value, Limits::mostJsonMib); }},
    {"max_layer_json_mib",
     [](auto& all, auto value) { all.limits.layerJsonMib = settingNumber(value, Limits::mostJsonMib); }},
    {"max_upload_mib", [](auto& all, auto value) { all.limits.uploadMib = settingNumber(value); }},
    {"max_json_depth",
     [](auto& all, auto value) { all.limits.jsonDepth = settingNumber(value, Limits::mostJsonDepth); }},
    {"max_batch_items", [](auto& all, auto value) { all.limits.batchItems = settingNumber(value); }},
    {"max_group_depth", [](auto& all, auto value) { all.projects.maxGroupDepth = settingNumber(value); }},
    {"max_assembly_depth",
     [](auto& all, auto value) { all.projects.maxAssemblyDepth = settingNumber(value); }},
    {"max_failed_sign_ins", [](auto& all, auto value) { all.limits.failedSignIns = settingNumber(value); }},
});

std::string_view withoutBlanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

// `seen` has the keys that this source has set so far.
void applySetting(Configuration& configuration, std::string_view text, std::set<std::string_view>& seen) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) refuse(ErrorCode::invalidRequest, "write a setting as `key = value`");
  const std::string_view key = withoutBlanks(text.substr(0, equals));
  const auto* setting = std::ranges::find(knownSettings, key, &Setting::key);
  if (setting == knownSettings.end()) {
    refuse(ErrorCode::invalidRequest, "`{}` is not a setting. The settings are: {}", key,
           fmt::join(knownSettings | std::views::transform(&Setting::key), ", "));
  }
  if (!seen.insert(setting->key).second)
    refuse(ErrorCode::invalidRequest, "`{}` is set twice. Keep one", key);
  try {
    setting->apply(configuration, withoutBlanks(text.substr(equals + 1)));
  } catch (const Error& error) {
    refuse(error.code(), "{}. Correct `{}`", error.what(), key);
  }
}

void applyLine(Configuration& configuration, std::string_view line, std::set<std::string_view>& seen) {
  constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
  if (line.starts_with(byteOrderMark)) line.remove_prefix(byteOrderMark.size());
  line = withoutBlanks(line.substr(0, line.find('#')));
  if (!line.empty()) applySetting(configuration, line, seen);
}

void applyEnvironment(Configuration& configuration, const std::vector<std::string>& variables) {
  constexpr std::string_view prefix = "TRANCAD_";
  std::set<std::string_view> seen;
  for (const std::string& variable : variables) {
    if (!variable.starts_with(prefix)) continue;
    const std::string name = variable.substr(0, variable.find('='));
    std::string key = name.substr(prefix.size());
    for (char& letter : key) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    try {
      applySetting(configuration, key + variable.substr(name.size()), seen);
    } catch (const Error& error) {
      refuse(error.code(), "The environment variable {}: {}.", name, error.what());
    }
  }
}

void applyFlags(Configuration& configuration, const std::vector<std::string>& flags) {
  std::set<std::string_view> seen;
  for (const std::string& flag : flags) {
    if (flag.find('=') == std::string::npos)
      refuse(ErrorCode::invalidRequest, "--set {}: write it as --set key=value.", flag);
    try {
      applySetting(configuration, flag, seen);
    } catch (const Error& error) {
      refuse(error.code(), "The command line: {}.", error.what());
    }
  }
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

Configuration Configuration::gather(const SettingSources& sources) {
  Configuration configuration = sources.file ? read(*sources.file) : Configuration{};
  applyEnvironment(configuration, sources.environment);
  applyFlags(configuration, sources.flags);
  return configuration;
}

std::vector<std::string> processEnvironment() {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) variables.emplace_back(*variable);
  return variables;
}

}  // namespace tranca::service
