#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <string>

#include "tranca/workspace/settings.hpp"

namespace tranca::service {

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
  workspace::Settings projects;

  /// Reads lines of `key = value`. Throws `invalid_request`, naming the line and what is wrong with it.
  static Configuration read(const std::filesystem::path& file);
};

}  // namespace tranca::service
