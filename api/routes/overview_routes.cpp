#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/overview.hpp"

namespace tranca::api {
namespace {

void listBoard(Call& call) {
  call.reply(call.read([&](auto& reader) { return reader.board(call.parameters().page()); }));
}

}  // namespace

std::vector<Route> overviewRoutes() {
  return {
      {.name = "listBoard",
       .summary = "List the active transactions, parents first, with how each stands",
       .method = "GET",
       .path = "/board",
       .audience = Audience::member,
       .answer = Payload::list("BoardEntry"),
       .handle = listBoard},
  };
}

}  // namespace tranca::api
