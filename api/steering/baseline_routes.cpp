#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/steering/configuration_wire.hpp"
#include "tranca/api/wire/answers.hpp"
#include "tranca/workspace/baselines/baseline_desk.hpp"
#include "tranca/workspace/baselines/baseline_reader.hpp"

namespace tranca::api {
namespace {

using workspace::BaselineReader;

std::string baselineInPath(const Call& call) {
  return std::string(call.parameters().placeholder("baseline"));
}

void createBaseline(Call& call) {
  const JsonObject body = call.fields({"name", "description", "object", "version", "at"});
  workspace::BaselineOrder order{
      .name = body.at("name").text(maxConfigurationNameBytes),
      .description = body.optionalText("description", maxDescriptionBytes).value_or(""),
      .object = body.optional<ObjectId>("object"),
      .version = body.optional<VersionNumber>("version")};
  if (const auto at = body.find("at")) order.at = CommitNumber{at->integer(0)};
  call.write([&](workspace::Session& session) {
    return call.answer(workspace::BaselineDesk(session).create(order));
  });
}

void listBaselines(Call& call) {
  call.reply(
      call.read([&](auto& reader) { return BaselineReader(reader).baselines(call.parameters().page()); }));
}

void getBaseline(Call& call) {
  call.reply(call.read([&](auto& reader) { return BaselineReader(reader).baseline(baselineInPath(call)); }));
}

void deleteBaseline(Call& call) {
  call.write([&](workspace::Session& session) {
    workspace::BaselineDesk(session).erase(baselineInPath(call));
    return call.answer();
  });
}

void compareBaseline(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) {
    return BaselineReader(reader).compare(baselineInPath(call), given.text("to"),
                                          given.optionalId<ObjectId>("object"));
  }));
}

}  // namespace

std::vector<Route> baselineRoutes() {
  return {
      {.name = "createBaseline",
       .summary = "Record one version of each object in public, or in an assembly's tree",
       .method = "POST",
       .path = "",
       .audience = Audience::designer,
       .body = Payload::json("NewBaseline"),
       .status = 201,
       .answer = Payload::json("Baseline"),
       .handle = createBaseline},
      {.name = "listBaselines",
       .summary = "List the baselines, newest first",
       .method = "GET",
       .path = "",
       .audience = Audience::member,
       .answer = Payload::list("Baseline"),
       .handle = listBaselines},
      {.name = "getBaseline",
       .summary = "Get a baseline; its versions are read from `public` with the parameter `baseline`",
       .method = "GET",
       .path = "/{baseline}",
       .audience = Audience::member,
       .answer = Payload::json("Baseline"),
       .handle = getBaseline},
      {.name = "deleteBaseline",
       .summary = "Delete a baseline that no environment uses; its name cannot be used again",
       .method = "DELETE",
       .path = "/{baseline}",
       .audience = Audience::projectAdmin,
       .status = 204,
       .handle = deleteBaseline},
      {.name = "compareBaseline",
       .summary = "Compare the versions and bill of materials with another baseline's, or with public's",
       .method = "GET",
       .path = "/{baseline}/comparison",
       .audience = Audience::member,
       .parameters = {"comparison.to", "comparison.object"},
       .answer = Payload::json("Comparison"),
       .handle = compareBaseline},
  };
}

}  // namespace tranca::api
