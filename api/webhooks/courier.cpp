#include "tranca/api/webhooks/courier.hpp"

#include <fmt/core.h>

#include <utility>

#include "tranca/api/webhooks/dialing.hpp"
#include "tranca/api/wire/answers.hpp"
#include "tranca/service/accounts/secrets.hpp"
#include "tranca/service/log.hpp"
#include "tranca/service/webhooks/policy.hpp"

namespace tranca::api {
namespace {

using service::LogLevel;
using versioning::WebhookStore;

// While there is a backlog, the cursor costs one sync in this time. A crash repeats what came since.
constexpr std::chrono::seconds cursorSavingInterval{1};
// Nothing signals that a creator's access is back.
constexpr std::chrono::milliseconds suspensionCheckInterval{500};
constexpr std::chrono::seconds courierPauseAfterFault{30};

void pauseCourier(Duration time, const std::stop_token& stop) {
  Patience{std::chrono::steady_clock::now() + time, stop}.await();
}

}  // namespace

Courier::Courier(service::Service& service, const service::ProjectRecord& project, versioning::Webhook hook)
    : service_(service), project_(project.name), host_(service.project(project.id)), hook_(std::move(hook)) {}

void Courier::run(const std::stop_token& stop) {
  const std::stop_callback wake(stop, [this] { host_.changes().raise(); });
  while (!stop.stop_requested() && !host_.changes().closed()) {
    try {
      if (!step(stop)) return;
    } catch (const std::exception& failure) {
      service::logFailure("reading events for a webhook", failure);
      pauseCourier(courierPauseAfterFault, stop);
    }
  }
  saveProgress();
}

// Each attempt reads its event anew, with the creator's rights of that moment (P5).
bool Courier::step(const std::stop_token& stop) {
  const std::uint64_t seen = host_.changes().count();
  const service::WebhookStanding standing = service::standingOf(service_, project_, hook_);
  if (!standing.reader) {
    saveProgress();
    pauseCourier(suspensionCheckInterval, stop);
    return true;
  }
  EventSeq& after = hook_.progress.after;
  const workspace::Events events =
      host_.read(*standing.reader, [&](auto& reader) { return reader.events(after, 1); });
  // Asked after the read, so that nothing is sent which happened after the hook's deletion or suspension.
  if (!WebhookStore(host_.connection().database()).has(hook_.id)) return false;
  const auto reader = service::standingOf(service_, project_, hook_).reader;
  if (!reader || reader->role != standing.reader->role) return true;
  if (!events.items.empty()) {
    deliver(events.items.front(), stop);
    return true;
  }
  if (events.seen > after) {
    after = events.seen;
    hook_.progress.failures = 0;
    unsaved_ = true;
  }
  if (events.more) return true;
  saveProgress();
  if (!stop.stop_requested())
    host_.changes().waitPast(seen, std::chrono::steady_clock::now() + std::chrono::minutes{1});
  return true;
}

void Courier::deliver(const Event& event, const std::stop_token& stop) {
  const versioning::Delivery delivery = attempt(event, stop);
  if (delivery.error && stop.stop_requested()) return;
  versioning::WebhookProgress& progress = hook_.progress;
  progress.last = delivery;
  progress.failures = delivery.error ? progress.failures + 1 : 0;
  if (!delivery.error) progress.after = event.seq;
  unsaved_ = true;
  service_.metrics().countDelivery(!delivery.error);

  service::LogLine line(delivery.error ? LogLevel::warning : LogLevel::debug, "webhook_delivery");
  line.text("project", project_).text("webhook", toString(hook_.id)).number("seq", event.seq.value);
  if (delivery.error) line.text("cause", *delivery.error).number("failures", progress.failures);
  line.write();

  if (delivery.error || std::chrono::steady_clock::now() - saved_ >= cursorSavingInterval) saveProgress();
  if (delivery.error)
    pauseCourier(service::retryDelay(service_.configuration().webhooks, progress.failures), stop);
}

versioning::Delivery Courier::attempt(const Event& event, const std::stop_token& stop) {
  versioning::Delivery delivery{.time = service_.clock().now(), .seq = event.seq};
  const std::string body = JsonWriter()
                               .beginObject()
                               .field("project", project_)
                               .field("webhook", hook_.id)
                               .field("event", event)
                               .endObject()
                               .take();
  const std::string timestamp =
      std::to_string(std::chrono::floor<std::chrono::seconds>(delivery.time).time_since_epoch().count());
  const NameValues headers{
      {"X-Tranca-Timestamp", timestamp},
      {"X-Tranca-Signature", "sha256=" + service::sign(hook_.secret, timestamp + '.' + body).hex()}};
  try {
    if (!poster_) poster_.emplace(service::WebAddress::parse(hook_.url), service_.configuration().webhooks);
    const int status = poster_->post(headers, body, stop);
    delivery.status = status;
    if (status >= 300) {
      delivery.error = fmt::format("The receiver answered {}.{}", status,
                                   status < 400 ? " Redirects are not followed." : "");
    }
  } catch (const std::runtime_error& failure) {
    delivery.error = failure.what();
  }
  return delivery;
}

// A full disk stops no deliveries: the cursor in memory goes on, and is saved when that works again.
void Courier::saveProgress() {
  if (!unsaved_) return;
  if (savingFails_ && std::chrono::steady_clock::now() - saved_ < cursorSavingInterval) return;
  saved_ = std::chrono::steady_clock::now();
  try {
    host_.writeRows([&](versioning::Database& database) {
      WebhookStore(database).setProgress(hook_.id, hook_.progress);
    });
    unsaved_ = false;
    savingFails_ = false;
  } catch (const std::exception& failure) {
    if (!std::exchange(savingFails_, true)) service::logFailure("saving a webhook's progress", failure);
  }
}

}  // namespace tranca::api
