#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

void takeCopy(Call& call) {
  const Target target = targetOf(call.fields({"object", "scope", "layer", "bbox", "feature"}));
  call.write([&](workspace::Session& session) {
    return call.answer(session.transaction(call.parameters().transaction())->copy(target));
  });
}

void listCopies(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) { return reader.copies(given.transaction(), given.page()); }));
}

void dropCopy(Call& call) {
  const Parameters& given = call.parameters();
  call.write([&](workspace::Session& session) {
    session.transaction(given.transaction())->dropCopy(given.object());
    return call.answer();
  });
}

void borrow(Call& call) {
  const JsonObject body = call.fields({"object", "scope", "layer", "bbox", "feature", "timeout_s"});
  const auto timeout = timeoutOf(body);
  const Target target = targetOf(body);
  call.write([&](workspace::Session& session) {
    return call.answer(session.transaction(call.parameters().transaction())->borrow(target, timeout));
  });
}

void listLoans(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) { return reader.loans(given.transaction(), given.page()); }));
}

void returnLoan(Call& call) {
  const Parameters& given = call.parameters();
  const bool keep = call.fields({"changes"}).required<bool>("changes");
  const auto changes = keep ? workspace::Changes::keep : workspace::Changes::discard;
  call.write([&](workspace::Session& session) {
    return call.answer(session.transaction(given.transaction())->giveBack(given.id<LoanId>("loan"), changes));
  });
}

void takeGrant(Call& call) {
  const Target target = targetOf(call.fields({"object", "scope", "layer", "bbox", "feature"}));
  call.write([&](workspace::Session& session) {
    return call.answer(session.transaction(call.parameters().transaction())->take(target));
  });
}

}  // namespace

std::vector<Route> cooperationRoutes() {
  return {
      {.name = "takeCopy",
       .summary = "Take a copy of someone's work in progress",
       .method = "POST",
       .path = "/copies",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Target"),
       .status = 201,
       .answer = Payload::json("Handover"),
       .handle = takeCopy},
      {.name = "listCopies",
       .summary = "List a transaction's copies",
       .method = "GET",
       .path = "/copies",
       .audience = Audience::workspaceReader,
       .answer = Payload::list("Version"),
       .handle = listCopies},
      {.name = "dropCopy",
       .summary = "Discard a copy",
       .method = "DELETE",
       .path = "/copies/{object}",
       .audience = Audience::transactionOwner,
       .status = 204,
       .handle = dropCopy},
      {.name = "borrow",
       .summary = "Borrow someone's work in progress, until a time limit",
       .method = "POST",
       .path = "/loans",
       .audience = Audience::transactionOwner,
       .body = Payload::json("NewLoan"),
       .status = 201,
       .answer = Payload::json("Loan"),
       .handle = borrow},
      {.name = "listLoans",
       .summary = "List a transaction's active loans, given and taken",
       .method = "GET",
       .path = "/loans",
       .audience = Audience::member,
       .answer = Payload::list("Loan"),
       .handle = listLoans},
      {.name = "returnLoan",
       .summary = "Return what was borrowed, with or without its changes",
       .method = "POST",
       .path = "/loans/{loan}/return",
       .audience = Audience::transactionOwner,
       .body = Payload::json("LoanReturn"),
       .answer = Payload::json("Loan"),
       .handle = returnLoan},
      {.name = "takeGrant",
       .summary = "Take over someone's derive lock, with their work in progress",
       .method = "POST",
       .path = "/grants",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Target"),
       .status = 201,
       .answer = Payload::json("Handover"),
       .handle = takeGrant},
  };
}

}  // namespace tranca::api
