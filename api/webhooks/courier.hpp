#pragma once

#include <chrono>
#include <optional>
#include <stop_token>
#include <string>

#include "tranca/api/webhooks/poster.hpp"
#include "tranca/model/event.hpp"
#include "tranca/service/service.hpp"
#include "tranca/versioning/webhooks/webhook_store.hpp"

namespace tranca::api {

/// Delivers the events of one webhook, one at a time and in order.
class Courier {
 public:
  Courier(service::Service& service, const service::ProjectRecord& project, versioning::Webhook hook);

  /// Returns when a stop is requested, the server ends its waits, or the hook is deleted.
  void run(const std::stop_token& stop);

 private:
  /// False if the hook is gone.
  bool step(const std::stop_token& stop);
  void deliver(const Event& event, const std::stop_token& stop);
  versioning::Delivery attempt(const Event& event, const std::stop_token& stop);
  void saveProgress();

  service::Service& service_;
  std::string project_;
  service::ProjectHost& host_;
  versioning::Webhook hook_;
  std::optional<Poster> poster_;
  bool unsaved_ = false;
  bool savingFails_ = false;
  std::chrono::steady_clock::time_point saved_;
};

}  // namespace tranca::api
