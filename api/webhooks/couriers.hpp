#pragma once

#include <map>
#include <stop_token>
#include <thread>
#include <utility>

#include "tranca/service/service.hpp"
#include "tranca/versioning/webhooks/webhook_store.hpp"

namespace tranca::api {

/// Keeps a Courier running for every webhook, each on a thread of its own, so that no receiver waits for
/// another. Its end breaks off the deliveries under way; they are repeated after the next start.
class Couriers {
 public:
  /// The service must outlive it. Throws `invalid_request` for settings that cannot be used.
  explicit Couriers(service::Service& service);

 private:
  using Threads = std::map<versioning::WebhookId, std::jthread>;

  void supervise(const std::stop_token& stop);
  void staff(const service::ProjectRecord& project, Threads& threads);

  service::Service& service_;
  std::jthread supervisor_;
};

}  // namespace tranca::api
