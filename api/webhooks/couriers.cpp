#include "tranca/api/webhooks/couriers.hpp"

#include <algorithm>
#include <chrono>
#include <memory>
#include <vector>

#include "tranca/api/webhooks/courier.hpp"
#include "tranca/service/log.hpp"

namespace tranca::api {

Couriers::Couriers(service::Service& service) : service_(service) {
  checkWebhookAuthorities(service.configuration().webhooks);
  // With no address allowed, every hook is suspended for the life of the process.
  if (service.configuration().webhooks.allowed.empty()) return;
  supervisor_ = std::jthread([this](const std::stop_token& stop) { supervise(stop); });
}

void Couriers::supervise(const std::stop_token& stop) {
  // Only to try again after a fault: changes are signalled.
  constexpr std::chrono::minutes roundInterval{1};
  service::ChangeSignal& changes = service_.webhookChanges();
  const std::stop_callback wake(stop, [&changes] { changes.close(); });
  std::map<service::ProjectId, Threads> running;
  while (!stop.stop_requested()) {
    const std::uint64_t seen = changes.count();
    const auto directory = service_.accounts().directory();
    for (const auto& [name, project] : directory->projects()) {
      try {
        staff(project, running[project.id]);
      } catch (const std::exception& failure) {
        service::logFailure("starting webhooks", failure);
      }
    }
    changes.waitPast(seen, std::chrono::steady_clock::now() + roundInterval);
  }
  for (auto& [project, threads] : running) {
    for (auto& [id, thread] : threads) thread.request_stop();
  }
}

void Couriers::staff(const service::ProjectRecord& project, Threads& threads) {
  const std::vector<versioning::Webhook> hooks =
      versioning::WebhookStore(service_.project(project.id).connection().database()).all();
  std::erase_if(threads, [&](const auto& entry) {
    return std::ranges::find(hooks, entry.first, &versioning::Webhook::id) == hooks.end();
  });
  for (const versioning::Webhook& hook : hooks) {
    if (threads.contains(hook.id)) continue;
    auto courier = std::make_shared<Courier>(service_, project, hook);
    threads.emplace(hook.id, std::jthread([courier](const std::stop_token& stop) { courier->run(stop); }));
  }
}

}  // namespace tranca::api
