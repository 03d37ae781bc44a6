#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/openapi/description.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

void getOpenApi(Call& call) {
  static const Answer description{.body = describeApi(allRoutes())};
  sendAnswer(call.exchange(), description);
}

}  // namespace

std::vector<Route> serverRoutes() {
  return {
      {.name = "getOpenApi",
       .summary = "Get this document",
       .method = "GET",
       .path = "/v1/openapi.json",
       .audience = Audience::anyone,
       .answer = Payload::json("OpenApi"),
       .handle = getOpenApi},
  };
}

}  // namespace tranca::api
