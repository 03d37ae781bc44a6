#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tranca/service/limits.hpp"
#include "tranca/service/log_level.hpp"
#include "tranca/service/webhooks/web_address.hpp"
#include "tranca/workspace/settings.hpp"

namespace tranca::service {

struct WebhookSettings {
  std::vector<WebAddress> allowed;
  std::filesystem::path caFile;  ///< Trusted besides the system's authorities, unless it is empty.
  Duration timeout = std::chrono::seconds{10};
  Duration firstRetry = std::chrono::seconds{5};

  bool operator==(const WebhookSettings&) const = default;
};

/// Where settings come from. Each source overrides those above it.
struct SettingSources {
  std::optional<std::filesystem::path> file;
  std::vector<std::string> environment;  ///< NAME=VALUE. Names that do not begin with TRANCAD_ are ignored.
  std::vector<std::string> flags;        ///< key=value
};

/// The environment of this process, as NAME=VALUE.
std::vector<std::string> processEnvironment();

/// A server's settings. config/trancad.conf describes each of them.
struct Configuration {
  std::string listen = "127.0.0.1:7420";
  std::filesystem::path tlsCertificate;  ///< Empty for plain HTTP.
  std::filesystem::path tlsKey;
  bool allowPlainHttp = false;
  std::size_t maxConnections = 2000;
  Duration connectionTimeout = std::chrono::seconds{120};
  Duration headTimeout = std::chrono::seconds{20};
  Duration drainTime = std::chrono::seconds{30};
  Duration loginLifetime = std::chrono::days{90};
  Limits limits;
  workspace::Settings projects;

  LogLevel logLevel = LogLevel::info;
  WebhookSettings webhooks;

  /// Reads lines of `key = value`. Throws `invalid_request`, naming the line and what is wrong with it.
  static Configuration read(const std::filesystem::path& file);
  /// Throws likewise, naming the line, variable or flag, even if a later source overrides it.
  static Configuration gather(const SettingSources& sources);
};

}  // namespace tranca::service
