#pragma once

#include <chrono>
#include <memory>
#include <stop_token>
#include <string>
#include <string_view>

#include "tranca/api/http/request.hpp"
#include "tranca/service/configuration.hpp"

namespace tranca::api {

/// Throws `invalid_request` if the settings name a file of authorities that cannot be used.
void checkWebhookAuthorities(const service::WebhookSettings& settings);

/// Sends POST requests to one address, each on a connection of its own. It follows no redirect, uses no proxy
/// and reads no answer's body.
class Poster {
 public:
  /// The settings must outlive it.
  Poster(service::WebAddress address, const service::WebhookSettings& settings);
  ~Poster();

  /// Returns the answer's status. Throws std::runtime_error, in words that quote neither the URL nor the
  /// receiver, if there is none by the time limit or when a stop is requested. Both hold at every stage.
  int post(const NameValues& headers, std::string_view body, const std::stop_token& stop);

 private:
  struct Trust;

  service::WebAddress address_;
  const service::WebhookSettings& settings_;
  std::unique_ptr<Trust> trust_;  ///< Made at the first use of https.
};

}  // namespace tranca::api
