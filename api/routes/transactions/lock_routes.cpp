#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

Answer checkOutAnswer(const Call& call, const workspace::GrantedOrQueued& outcome) {
  if (const auto* request = std::get_if<QueuedRequest>(&outcome)) return {202, toJson(*request)};
  const auto& granted = std::get<std::vector<GrantedItem>>(outcome);
  return call.answer(JsonWriter().beginObject().field("items", granted).endObject());
}

void checkOut(Call& call) {
  const JsonObject body = call.fields({"items", "wait", "timeout_s"});
  const bool wait = body.optional<bool>("wait").value_or(false);
  const auto timeout = timeoutOf(body);
  if (timeout && !wait) body.at("timeout_s").reject("limits a wait. Add `\"wait\": true`, or leave it out");
  const auto items = body.required<std::vector<Item>>("items");
  call.write([&](workspace::Session& session) {
    const auto transaction = session.transaction(call.parameters().transaction());
    return checkOutAnswer(call,
                          wait ? transaction->checkOutOrWait(items, timeout) : transaction->checkOut(items));
  });
}

void releaseLocks(Call& call) {
  const auto targets = call.fields({"items"}).required<std::vector<Target>>("items");
  call.write([&](workspace::Session& session) {
    const auto transaction = session.transaction(call.parameters().transaction());
    transaction->release(targets);
    return call.answer(transaction->record());
  });
}

void addPermits(Call& call) {
  const JsonObject body = call.fields({"items", "permits"});
  const auto permits = body.required<Permits>("permits");
  if (permits.empty()) {
    body.at("permits").reject(
        "is empty, and this only adds. To withdraw permits, check out again with fewer");
  }
  const auto targets = body.required<std::vector<Target>>("items");
  call.write([&](workspace::Session& session) {
    const auto transaction = session.transaction(call.parameters().transaction());
    transaction->permit(targets, permits);
    return call.answer(transaction->record());
  });
}

void listTransactionLocks(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) { return reader.locksOf(given.transaction(), given.page()); }));
}

void listWorkspaceLocks(Call& call) {
  const Parameters& given = call.parameters();
  const auto object = given.optionalId<ObjectId>("object");
  call.reply(
      call.read([&](auto& reader) { return reader.locksIn(given.workspace(), object, given.page()); }));
}

void listProjectLocks(Call& call) {
  const Parameters& given = call.parameters();
  constexpr std::size_t maxObjects = 500;
  const auto objects = given.idList<ObjectId>("objects", maxObjects);
  call.reply(
      call.read([&](auto& reader) { return reader.locks(given.userName("owner"), given.page(), objects); }));
}

}  // namespace

std::vector<Route> lockRoutes() {
  return {
      {.name = "checkOut",
       .summary = "Lock objects, all or none, or queue for them",
       .method = "POST",
       .path = "/transactions/{transaction}/checkout",
       .audience = Audience::transactionOwner,
       .body = Payload::json("CheckOut"),
       .answer = Payload::json("CheckedOut"),
       .queued = Payload::json("Request"),
       .handle = checkOut},
      {.name = "releaseLocks",
       .summary = "Give up locks early; a changed object's new version becomes readable",
       .method = "POST",
       .path = "/transactions/{transaction}/release",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Release"),
       .answer = Payload::json("Transaction"),
       .handle = releaseLocks},
      {.name = "addPermits",
       .summary = "Add permits to locks that the transaction holds",
       .method = "POST",
       .path = "/transactions/{transaction}/permit",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Permission"),
       .answer = Payload::json("Transaction"),
       .handle = addPermits},
      {.name = "listTransactionLocks",
       .summary = "List the objects that a transaction holds",
       .method = "GET",
       .path = "/transactions/{transaction}/locks",
       .audience = Audience::member,
       .answer = Payload::list("Lock"),
       .handle = listTransactionLocks},
      {.name = "listWorkspaceLocks",
       .summary = "List what a workspace's direct children hold",
       .method = "GET",
       .path = "/workspaces/{workspace}/locks",
       .audience = Audience::member,
       .parameters = {"object"},
       .answer = Payload::list("Lock"),
       .handle = listWorkspaceLocks},
      {.name = "listProjectLocks",
       .summary = "List every locked object with its deepest holders",
       .method = "GET",
       .path = "/locks",
       .audience = Audience::member,
       .parameters = {"owner", "objects"},
       .answer = Payload::list("Lock"),
       .handle = listProjectLocks},
  };
}

}  // namespace tranca::api
