#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/steering/configuration_wire.hpp"
#include "tranca/api/wire/answers.hpp"
#include "tranca/workspace/propagation/outdated_pins.hpp"
#include "tranca/workspace/propagation/propagation.hpp"

namespace tranca::api {
namespace {

void listOutdatedPins(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.readWorkspace([&](const workspace::WorkspaceReader& shown) {
    return workspace::outdatedPins(shown.view(), given.object(), given.page());
  }));
}

void propagateChange(Call& call) {
  const Parameters& given = call.parameters();
  const JsonObject body = call.fields({"up_to", "dry_run"});
  const auto upTo = body.required<ObjectId>("up_to");
  const auto act =
      body.optional<bool>("dry_run").value_or(false) ? workspace::planPropagation : workspace::propagate;
  call.write([&](workspace::Session& session) {
    return call.answer(act(session, given.workspace(), given.object(), upTo));
  });
}

}  // namespace

std::vector<Route> propagationRoutes() {
  return {
      {.name = "listOutdatedPins",
       .summary = "List the assemblies that pin an older version of a part",
       .method = "GET",
       .path = "/outdated-pins",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::list("OutdatedPin"),
       .handle = listOutdatedPins},
      {.name = "propagateChange",
       .summary = "Move the pins between a part and an assembly to the current versions",
       .method = "POST",
       .path = "/propagate",
       .audience = Audience::transactionOwner,
       .body = Payload::json("PropagationOrder"),
       .answer = Payload::json("Propagation"),
       .handle = propagateChange},
  };
}

}  // namespace tranca::api
