#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

Answer answerRegrouped(const Call& call, const workspace::Regrouped& result) {
  JsonWriter json;
  return call.answer(beginTransaction(json, result.transaction).field("objects", result.objects).endObject());
}

void splitTransaction(Call& call) {
  const JsonObject body = call.fields({"objects", "title"});
  const workspace::SplitOrder order{body.required<std::vector<Target>>("objects"),
                                    body.optionalText("title", maxTitleBytes).value_or("")};
  call.write([&](workspace::Session& session) {
    return answerRegrouped(call, session.transaction(call.parameters().transaction())->split(order));
  });
}

void joinTransactions(Call& call) {
  const auto sibling = call.fields({"transaction"}).required<TransactionId>("transaction");
  call.write([&](workspace::Session& session) {
    const auto survivor = session.transaction(call.parameters().transaction());
    return answerRegrouped(call, survivor->join(*session.transaction(sibling)));
  });
}

}  // namespace

std::vector<Route> regroupingRoutes() {
  return {
      {.name = "splitTransaction",
       .summary = "Move objects, with their locks and changes, into a new sibling transaction",
       .method = "POST",
       .path = "/split",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Split"),
       .status = 201,
       .answer = Payload::json("RegroupedTransaction"),
       .handle = splitTransaction},
      {.name = "joinTransactions",
       .summary = "Take over a sibling's locks and changes, and end it",
       .method = "POST",
       .path = "/join",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Join"),
       .answer = Payload::json("RegroupedTransaction"),
       .handle = joinTransactions},
  };
}

}  // namespace tranca::api
