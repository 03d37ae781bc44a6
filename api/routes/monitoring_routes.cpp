#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/versioning/stores/event_store.hpp"
#include "tranca/versioning/stores/transaction_store.hpp"
#include "tranca/versioning/webhooks/webhook_store.hpp"

namespace tranca::api {
namespace {

using service::introduceMetric;

constexpr std::string_view prometheusMediaType = "text/plain; version=0.0.4; charset=utf-8";

void getHealth(Call& call) {
  if (const auto trouble = call.service().health().trouble()) {
    sendAnswer(call.exchange(), problemOf(*trouble, 503));
  } else {
    call.reply(JsonWriter().beginObject().field("status", "ok").endObject());
  }
}

void describeHealth(std::string& text, service::Health& health) {
  introduceMetric(text, "healthy", "1 if /healthz answers 200.");
  text += fmt::format("tranca_healthy {}\n", health.trouble() ? 0 : 1);
  const std::filesystem::space_info space = health.space();
  if (space.available == UINTMAX_MAX) return;
  introduceMetric(text, "disk_free_bytes", "Room for the data folder.");
  text += fmt::format("tranca_disk_free_bytes {}\n", space.available);
  introduceMetric(text, "disk_size_bytes", "The size of the data folder's file system.");
  text += fmt::format("tranca_disk_size_bytes {}\n", space.capacity);
}

void describeProjectGauges(std::string& text, Call& call) {
  std::string backlogs;
  introduceMetric(text, "active_transactions", "Transactions that have begun and not ended.");
  introduceMetric(backlogs, "webhook_backlog_events", "Events that a webhook has still to go through.");
  for (const auto& [name, project] : call.directory().projects()) {
    try {
      auto lease = call.service().project(project.id).connection();
      const versioning::Savepoint snapshot(lease.database());
      text += fmt::format("tranca_active_transactions{{project={}}} {}\n", toJson(name),
                          versioning::TransactionStore(lease.database()).active().size());
      const EventSeq last = versioning::EventStore(lease.database()).lastEvent();
      for (const versioning::Webhook& hook : versioning::WebhookStore(lease.database()).all()) {
        backlogs += fmt::format("tranca_webhook_backlog_events{{project={},webhook={}}} {}\n", toJson(name),
                                toJson(hook.id), last.value - hook.progress.after.value);
      }
    } catch (const std::exception&) {
      // The other figures are needed most when a project cannot be read, and tranca_healthy tells of that.
      continue;
    }
  }
  text += backlogs;
}

void getMetrics(Call& call) {
  std::string text;
  call.service().metrics().describe(text);
  describeHealth(text, call.service().health());
  describeProjectGauges(text, call);
  call.exchange().send({200, prometheusMediaType}, text);
}

}  // namespace

std::vector<Route> monitoringRoutes() {
  return {
      {.name = "getHealth",
       .summary = "Tell whether the server can write to its data folder and read its projects; 503 if not",
       .method = "GET",
       .path = "/healthz",
       .audience = Audience::anyone,
       .answer = Payload::json("Health"),
       .handle = getHealth},
      {.name = "getMetrics",
       .summary = "Get the server's metrics, for Prometheus",
       .method = "GET",
       .path = "/metrics",
       .audience = Audience::serverAdmin,
       .answer = Payload::text(prometheusMediaType),
       .handle = getMetrics},
  };
}

}  // namespace tranca::api
