#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/steering/configuration_wire.hpp"
#include "tranca/workspace/environments/environment_reader.hpp"

namespace tranca::api {
namespace {

void listVersions(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(
      call.readWorkspace([&](const auto& view) { return view.history(given.object(), given.page()); }));
}

void getVersion(Call& call) {
  call.reply(call.readWorkspace([&](const auto& view) { return view.version(call.parameters().version()); }));
}

void removeVersion(Call& call) {
  const Parameters& given = call.parameters();
  const auto cascade = given.flag("cascade") ? workspace::Cascade::yes : workspace::Cascade::no;
  call.write([&](workspace::Session& session) {
    session.writerOf(given.workspace())->edit().removeVersion(given.version(), cascade);
    return call.answer();
  });
}

void freezeTree(Call& call) {
  const Parameters& given = call.parameters();
  call.write([&](workspace::Session& session) {
    return call.answer(session.writerOf(given.workspace())->edit().freeze(given.object()));
  });
}

void getTree(Call& call) {
  const Parameters& given = call.parameters();
  const auto number = given.number<VersionNumber>("version", 1);
  if (const auto name = given.text("environment")) {
    requireOneWayOfReading(given);
    return call.reply(call.read([&](workspace::ProjectReader& reader) {
      return workspace::EnvironmentReader(reader).tree(given.workspace(), *name, given.object(), number);
    }));
  }
  const auto nodes = call.readWorkspace([&](const auto& view) { return view.tree(given.object(), number); });
  call.reply(JsonWriter().beginObject().field("nodes", nodes).endObject());
}

void listWhereUsed(Call& call) {
  const Parameters& given = call.parameters();
  const auto pinned = given.number<VersionNumber>("version", 1);
  const bool transitive = given.flag("transitive");
  const auto depth = transitive ? workspace::Depth::transitive : workspace::Depth::direct;
  call.reply(call.readWorkspace([&](const auto& view) {
    return pinned ? view.pinning({given.object(), *pinned}, depth, given.page())
                  : view.whereUsed(given.object(), depth, given.page());
  }));
}

void listDiscarded(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) { return reader.discarded(given.workspace(), given.page()); }));
}

}  // namespace

std::vector<Route> historyRoutes() {
  return {
      {.name = "listVersions",
       .summary = "List an object's history, oldest first",
       .method = "GET",
       .path = "/objects/{object}/versions",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::list("Version"),
       .handle = listVersions},
      {.name = "getVersion",
       .summary = "Get one version",
       .method = "GET",
       .path = "/objects/{object}/versions/{number}",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::json("Version"),
       .handle = getVersion},
      {.name = "removeVersion",
       .summary = "Take a version out of the history",
       .method = "DELETE",
       .path = "/objects/{object}/versions/{number}",
       .audience = Audience::transactionOwner,
       .parameters = {"cascade"},
       .status = 204,
       .handle = removeVersion},
      {.name = "freezeTree",
       .summary = "Pin every dynamic reference in an object's resolved tree",
       .method = "POST",
       .path = "/objects/{object}/freeze",
       .audience = Audience::transactionOwner,
       .answer = Payload::json("Version"),
       .handle = freezeTree},
      {.name = "getTree",
       .summary = "Get the resolved tree, with the bill of materials",
       .method = "GET",
       .path = "/objects/{object}/tree",
       .audience = Audience::workspaceReader,
       .parameters = {"version", "at"},
       .answer = Payload::json("Tree"),
       .handle = getTree},
      {.name = "listWhereUsed",
       .summary = "List the assemblies that use an object, or pin one of its versions",
       .method = "GET",
       .path = "/objects/{object}/where-used",
       .audience = Audience::workspaceReader,
       .parameters = {"transitive", "version", "at"},
       .answer = Payload::list("Version"),
       .handle = listWhereUsed},
      {.name = "listDiscarded",
       .summary = "List the versions that a workspace discarded",
       .method = "GET",
       .path = "/discarded",
       .audience = Audience::workspaceReader,
       .answer = Payload::list("Version"),
       .handle = listDiscarded},
  };
}

}  // namespace tranca::api
