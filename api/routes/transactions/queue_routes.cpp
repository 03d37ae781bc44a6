#include "tranca/api/dispatch/watch.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

void listRequests(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) { return reader.requests(given.transaction(), given.page()); }));
}

void getRequest(Call& call) {
  const Parameters& given = call.parameters();
  const auto id = given.id<RequestId>("request");
  Watch watch(call, given.seconds("wait_s"));
  QueuedRequest request;
  do {
    request = watch.look([&](auto& reader) { return reader.request(given.transaction(), id); });
  } while (request.state == RequestState::waiting && watch.wait());
  call.reply(request);
}

void cancelRequest(Call& call) {
  const Parameters& given = call.parameters();
  call.write([&](workspace::Session& session) {
    session.transaction(given.transaction())->cancelRequest(given.id<RequestId>("request"));
    return call.answer();
  });
}

}  // namespace

std::vector<Route> queueRoutes() {
  return {
      {.name = "listRequests",
       .summary = "List a transaction's queued check-outs, with those that have ended",
       .method = "GET",
       .path = "",
       .audience = Audience::member,
       .answer = Payload::list("Request"),
       .handle = listRequests},
      {.name = "getRequest",
       .summary = "Get a queued check-out, or wait for it to end",
       .method = "GET",
       .path = "/{request}",
       .audience = Audience::member,
       .parameters = {"wait_s"},
       .answer = Payload::json("Request"),
       .handle = getRequest},
      {.name = "cancelRequest",
       .summary = "Cancel a queued check-out",
       .method = "DELETE",
       .path = "/{request}",
       .audience = Audience::transactionOwner,
       .status = 204,
       .handle = cancelRequest},
  };
}

}  // namespace tranca::api
