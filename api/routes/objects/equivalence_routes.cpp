#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

void createEquivalence(Call& call) {
  const JsonObject body = call.fields({"a", "b"});
  const auto a = body.required<VersionId>("a");
  const auto b = body.required<VersionId>("b");
  call.write([&](workspace::Session& session) {
    return call.answer(session.writerOf(call.parameters().workspace())->edit().link(a, b));
  });
}

void listEquivalences(Call& call) {
  const Parameters& given = call.parameters();
  const auto filter = given.flag("stale") ? workspace::LinkFilter::stale : workspace::LinkFilter::all;
  call.reply(call.readWorkspace([&](const auto& view) { return view.links(filter, given.page()); }));
}

void deleteEquivalence(Call& call) {
  const Parameters& given = call.parameters();
  call.write([&](workspace::Session& session) {
    session.writerOf(given.workspace())->edit().unlink(given.id<LinkId>("equivalence"));
    return call.answer();
  });
}

void listEquivalents(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(
      call.readWorkspace([&](const auto& view) { return view.equivalents(given.version(), given.page()); }));
}

}  // namespace

std::vector<Route> equivalenceRoutes() {
  return {
      {.name = "createEquivalence",
       .summary = "Link two versions that represent one thing",
       .method = "POST",
       .path = "/equivalences",
       .audience = Audience::transactionOwner,
       .body = Payload::json("NewEquivalence"),
       .status = 201,
       .answer = Payload::json("Equivalence"),
       .handle = createEquivalence},
      {.name = "listEquivalences",
       .summary = "List the links, or only the stale ones",
       .method = "GET",
       .path = "/equivalences",
       .audience = Audience::workspaceReader,
       .parameters = {"stale", "at"},
       .answer = Payload::list("Equivalence"),
       .handle = listEquivalences},
      {.name = "deleteEquivalence",
       .summary = "Remove a link",
       .method = "DELETE",
       .path = "/equivalences/{equivalence}",
       .audience = Audience::transactionOwner,
       .status = 204,
       .handle = deleteEquivalence},
      {.name = "listEquivalents",
       .summary = "List all the versions that a version's links reach",
       .method = "GET",
       .path = "/objects/{object}/versions/{number}/equivalents",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::list("Version"),
       .handle = listEquivalents},
  };
}

}  // namespace tranca::api
