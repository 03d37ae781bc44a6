#include <fmt/core.h>

#include <optional>
#include <string>

#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/paging.hpp"
#include "tranca/service/accounts/secrets.hpp"
#include "tranca/service/webhooks/policy.hpp"
#include "tranca/versioning/stores/event_store.hpp"

namespace tranca::api {
namespace {

using versioning::Database;
using versioning::Webhook;

void writeLastDelivery(JsonWriter& json, const std::optional<versioning::Delivery>& last) {
  json.key("last_delivery");
  if (!last) {
    json.raw("null");
    return;
  }
  json.beginObject().field("time", last->time).field("seq", last->seq);
  json.field("status", last->status).field("error", last->error).endObject();
}

void writeWebhook(JsonWriter& json, const Webhook& hook, const service::WebhookStanding& standing) {
  const std::string_view working = hook.progress.failures == 0 ? "active" : "failing";
  json.beginObject().field("id", hook.id).field("url", hook.url);
  json.field("creator", hook.creator).field("created", hook.created);
  json.field("state", standing.reader ? working : "suspended")
      .fieldIf(!standing.reader, "reason", standing.obstacle);
  json.field("after", hook.progress.after).field("failures", hook.progress.failures);
  writeLastDelivery(json, hook.progress.last);
  json.endObject();
}

void listWebhooks(Call& call) {
  const auto hooks = versioning::WebhookStore(call.host().connection().database()).all();
  call.reply(pageOf(
      hooks, call.parameters().page(),
      [](const Webhook& hook) { return fmt::format("{:019}", hook.id.value); },
      [&](JsonWriter& json, const Webhook& hook) {
        writeWebhook(json, hook, service::standingOf(call.service(), call.project().name, hook));
      }));
}

/// As Call::changeAccounts, for the project's webhooks.
template <class Change>
void changeWebhooks(Call& call, Change change, const std::optional<Answer>& onRepeat = std::nullopt) {
  const auto receipt = call.receipt();
  call.confirmAccess();
  Answer answer;
  call.host().writeRows([&](Database& database) {
    answer = change(database);
    if (receipt)
      versioning::AnswerStore(database, call.service().clock().now())
          .keep(*receipt, onRepeat.value_or(answer));
  });
  call.service().webhookChanges().raise();
  call.send(answer);
}

std::string allowedWebhookUrl(Call& call) {
  std::string url(call.fields({"url"}).at("url").string());
  service::WebAddress address;
  try {
    address = service::WebAddress::parse(url);
  } catch (const Error& error) {
    refuse(error.code(), "`url` cannot be used: {}.", error.what());
  }
  if (!service::allowsAddress(call.service().configuration().webhooks, address)) {
    refuse(ErrorCode::forbidden,
           "This server sends no webhooks to that address. Ask a server administrator to add it to "
           "`webhook_allow`.");
  }
  return url;
}

void createWebhook(Call& call) {
  // The prefix lets the log, people and secret scanners recognise it.
  Webhook hook{.url = allowedWebhookUrl(call),
               .secret = "tranca_hook_" + service::randomSecret(),
               .creator = call.user().name,
               .created = call.service().clock().now()};
  const Error shownOnce(ErrorCode::alreadyExists,
                        "This request has made its webhook already, and a secret is shown only once. If you "
                        "missed it, delete the webhook and create another with a new Idempotency-Key.");
  const auto insert = [&](Database& database) {
    versioning::WebhookStore store(database);
    if (store.all().size() >= service::maxWebhooksPerProject) {
      refuse(ErrorCode::tooLarge, "A project has at most {} webhooks. Delete one first.",
             service::maxWebhooksPerProject);
    }
    hook.progress.after = versioning::EventStore(database).lastEvent();
    return call.answer(
        JsonWriter().beginObject().field("id", store.insert(hook)).field("secret", hook.secret).endObject());
  };
  changeWebhooks(call, insert, problemOf(shownOnce));
}

void deleteWebhook(Call& call) {
  const auto id = call.parameters().id<versioning::WebhookId>("webhook");
  changeWebhooks(call, [&](Database& database) {
    if (!versioning::WebhookStore(database).remove(id))
      refuse(ErrorCode::notFound, "The project has no webhook {}. List them to see which it has.",
             toString(id));
    return call.answer();
  });
}

}  // namespace

std::vector<Route> webhookRoutes() {
  return {
      {.name = "listWebhooks",
       .summary = "List the webhooks, each with its last delivery",
       .method = "GET",
       .path = "",
       .audience = Audience::projectAdmin,
       .answer = Payload::list("Webhook"),
       .handle = listWebhooks},
      {.name = "createWebhook",
       .summary = "Have the project's events sent to an address from now on",
       .method = "POST",
       .path = "",
       .audience = Audience::projectAdmin,
       .body = Payload::json("NewWebhook"),
       .status = 201,
       .answer = Payload::json("IssuedWebhook"),
       .handle = createWebhook},
      {.name = "deleteWebhook",
       .summary = "Delete a webhook, with what it has not delivered",
       .method = "DELETE",
       .path = "/{webhook}",
       .audience = Audience::projectAdmin,
       .status = 204,
       .handle = deleteWebhook},
  };
}

}  // namespace tranca::api
