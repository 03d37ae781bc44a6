#include <algorithm>

#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

// The fields that a begin shares with an amendment.
workspace::AmendOrder amendmentOf(const JsonObject& body) {
  return {body.optionalText("title", maxTitleBytes), body.optional<std::vector<UserName>>("members"),
          body.optional<Permits>("permits"), body.optional<Permits>("permits_inside")};
}

workspace::BeginOrder beginOrderOf(const JsonObject& body) {
  const workspace::AmendOrder shared = amendmentOf(body);
  workspace::BeginOrder order{.kind = body.at("kind").text(maxTitleBytes),
                              .title = shared.title.value_or(""),
                              .owner = body.optional<UserName>("owner"),
                              .permits = shared.permits.value_or(Permits{}),
                              .permitsInside = shared.permitsInside};
  if (shared.members) order.members = *shared.members;
  if (const auto parent = body.find("parent"); parent && parent->type() != JsonType::null) {
    order.parent = parent->as<TransactionId>();
  }
  if (const auto items = body.find("checkout")) order.checkout = items->as<std::vector<Item>>();
  return order;
}

void begin(Call& call) {
  const auto order = beginOrderOf(
      call.fields({"kind", "parent", "title", "owner", "members", "permits", "permits_inside", "checkout"}));
  if (order.owner) call.directory().requireMember(call.project(), *order.owner);
  for (const UserName& name : order.members) call.directory().requireMember(call.project(), name);
  call.write([&](workspace::Session& session) {
    const workspace::Begun begun = session.begin(order);
    JsonWriter json;
    return call.answer(beginTransaction(json, begun.transaction).field("items", begun.items).endObject());
  });
}

void listTransactions(Call& call) {
  const Parameters& given = call.parameters();
  const TransactionFilter filter{given.word<TransactionState>("state"), given.userName("owner"),
                                 given.optionalId<TransactionId>("parent")};
  call.reply(call.read([&](auto& reader) { return reader.transactions(filter, given.page()); }));
}

void getTransaction(Call& call) {
  call.reply(call.read([&](auto& reader) { return reader.transaction(call.parameters().transaction()); }));
}

void amend(Call& call) {
  const auto order = amendmentOf(call.fields({"title", "members", "permits", "permits_inside"}));
  call.write([&](workspace::Session& session) {
    const auto transaction = session.transaction(call.parameters().transaction());
    // Someone who has left the project may stay in the group, which cannot drop an active member (A2).
    const std::vector<UserName>& present = transaction->record().members;
    for (const UserName& name : order.members.value_or(present)) {
      if (std::ranges::count(present, name) == 0) call.directory().requireMember(call.project(), name);
    }
    transaction->amend(order);
    return call.answer(transaction->record());
  });
}

void listChanges(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) { return reader.changes(given.transaction(), given.page()); }));
}

workspace::Selection releaseOf(JsonValue value) {
  if (value.type() != JsonType::string) return value.as<std::vector<Target>>();
  if (value.string() != "all") value.reject("must be \"all\" or an array of targets");
  return workspace::Everything{};
}

JsonWriter& endWithCheckIn(JsonWriter& json, const workspace::CheckedIn& result) {
  return json.field("commit", result.commit).field("versions", result.versions).endObject();
}

void checkIn(Call& call) {
  const JsonObject body = call.fields({"message", "objects", "release"});
  workspace::CheckInOrder order{.message = body.optionalText("message", maxMessageBytes).value_or("")};
  if (const auto objects = body.find("objects")) order.objects = objects->as<std::vector<Target>>();
  if (const auto release = body.find("release")) order.release = releaseOf(*release);
  call.write([&](workspace::Session& session) {
    const auto result = session.transaction(call.parameters().transaction())->checkIn(order);
    return call.answer(endWithCheckIn(JsonWriter().beginObject(), result));
  });
}

void commit(Call& call) {
  const JsonObject body = call.fields({"message", "rule"});
  const workspace::CommitOrder order{body.optionalText("message", maxMessageBytes).value_or(""),
                                     body.optional<Rule>("rule")};
  call.write([&](workspace::Session& session) {
    const auto transaction = session.transaction(call.parameters().transaction());
    const auto result = transaction->commit(order);
    JsonWriter json;
    return call.answer(endWithCheckIn(beginTransaction(json, transaction->record()), result));
  });
}

void abortTransaction(Call& call) {
  const JsonObject body = call.fields({"reason", "force", "compensate"});
  const bool compensate = body.optional<bool>("compensate").value_or(false);
  const bool force = body.optional<bool>("force").value_or(false);
  const workspace::AbortOrder order{body.optionalText("reason", maxMessageBytes).value_or(""),
                                    force ? workspace::Force::yes : workspace::Force::no,
                                    compensate ? workspace::Compensate::yes : workspace::Compensate::no};
  call.write([&](workspace::Session& session) {
    return call.answer(session.abort(call.parameters().transaction(), order));
  });
}

}  // namespace

std::vector<Route> transactionRoutes() {
  return {
      {.name = "begin",
       .summary = "Begin a transaction, with its first check-out if one is named",
       .method = "POST",
       .path = "",
       .audience = Audience::designer,
       .body = Payload::json("NewTransaction"),
       .status = 201,
       .answer = Payload::json("BegunTransaction"),
       .handle = begin},
      {.name = "listTransactions",
       .summary = "List transactions",
       .method = "GET",
       .path = "",
       .audience = Audience::member,
       .parameters = {"state", "owner", "parent"},
       .answer = Payload::list("Transaction"),
       .handle = listTransactions},
      {.name = "getTransaction",
       .summary = "Get a transaction",
       .method = "GET",
       .path = "/{transaction}",
       .audience = Audience::member,
       .answer = Payload::json("Transaction"),
       .handle = getTransaction},
      {.name = "amend",
       .summary = "Change a transaction's title, members or permits",
       .method = "PATCH",
       .path = "/{transaction}",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Amendment"),
       .answer = Payload::json("Transaction"),
       .handle = amend},
  };
}

std::vector<Route> checkInRoutes() {
  return {
      {.name = "listChanges",
       .summary = "List what is changed and not yet checked in",
       .method = "GET",
       .path = "/{transaction}/changes",
       .audience = Audience::workspaceReader,
       .answer = Payload::list("Change"),
       .handle = listChanges},
      {.name = "checkIn",
       .summary = "Check changes in to the parent workspace, and go on",
       .method = "POST",
       .path = "/{transaction}/checkin",
       .audience = Audience::transactionOwner,
       .body = Payload::json("CheckIn"),
       .answer = Payload::json("CheckedIn"),
       .handle = checkIn},
      {.name = "commit",
       .summary = "Check everything in, release all locks and end",
       .method = "POST",
       .path = "/{transaction}/commit",
       .audience = Audience::transactionOwner,
       .body = Payload::json("CommitOrder"),
       .answer = Payload::json("CommittedTransaction"),
       .handle = commit},
      {.name = "abortTransaction",
       .summary = "Discard the workspace, release all locks and end",
       .method = "POST",
       .path = "/{transaction}/abort",
       .audience = Audience::transactionSupervisor,
       .body = Payload::json("Abort"),
       .answer = Payload::json("Transaction"),
       .handle = abortTransaction},
  };
}

}  // namespace tranca::api
