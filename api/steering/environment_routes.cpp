#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/steering/configuration_wire.hpp"
#include "tranca/api/wire/answers.hpp"
#include "tranca/workspace/environments/environment_desk.hpp"
#include "tranca/workspace/environments/environment_reader.hpp"

namespace tranca::api {
namespace {

using workspace::EnvironmentReader;

constexpr std::size_t maxIncludes = 100;

std::string environmentInPath(const Call& call) {
  return std::string(call.parameters().placeholder("environment"));
}

Environment readDefinition(const JsonObject& body) {
  Environment environment;
  environment.description = body.optionalText("description", maxDescriptionBytes).value_or("");
  if (const auto entries = body.find("entries")) {
    environment.entries = entries->as<std::vector<EnvironmentEntry>>();
  }
  if (const auto includes = body.find("includes")) {
    for (const JsonValue source : includes->array()) environment.includes.push_back(readIncluded(source));
    if (environment.includes.size() > maxIncludes)
      includes->reject(fmt::format("can have at most {} items", maxIncludes));
  }
  if (const auto fallback = body.find("default")) environment.fallback = readDefault(*fallback);
  return environment;
}

void setEnvironment(Call& call) {
  const JsonObject body = call.fields({"description", "entries", "includes", "default", "base"});
  Environment environment = readDefinition(body);
  environment.name = environmentInPath(call);
  std::optional<std::int64_t> base;
  if (const auto stated = body.find("base")) base = stated->integer(0);
  call.write([&](workspace::Session& session) {
    return call.answer(workspace::EnvironmentDesk(session).set(environment, base));
  });
}

void listEnvironments(Call& call) {
  call.reply(call.read(
      [&](auto& reader) { return EnvironmentReader(reader).environments(call.parameters().page()); }));
}

void getEnvironment(Call& call) {
  call.reply(call.read(
      [&](auto& reader) { return EnvironmentReader(reader).environment(environmentInPath(call)); }));
}

void deleteEnvironment(Call& call) {
  call.write([&](workspace::Session& session) {
    workspace::EnvironmentDesk(session).erase(environmentInPath(call));
    return call.answer();
  });
}

}  // namespace

std::vector<Route> environmentRoutes() {
  return {
      {.name = "setEnvironment",
       .summary = "Make an environment, or replace one as its author or a lead",
       .method = "PUT",
       .path = "/{environment}",
       .audience = Audience::designer,
       .body = Payload::json("EnvironmentDefinition"),
       .answer = Payload::json("Environment"),
       .handle = setEnvironment},
      {.name = "listEnvironments",
       .summary = "List the environments, by name",
       .method = "GET",
       .path = "",
       .audience = Audience::member,
       .answer = Payload::list("Environment"),
       .handle = listEnvironments},
      {.name = "getEnvironment",
       .summary = "Get an environment's definition",
       .method = "GET",
       .path = "/{environment}",
       .audience = Audience::member,
       .answer = Payload::json("Environment"),
       .handle = getEnvironment},
      {.name = "deleteEnvironment",
       .summary = "Delete an environment that no other uses, as its author or a lead",
       .method = "DELETE",
       .path = "/{environment}",
       .audience = Audience::designer,
       .status = 204,
       .handle = deleteEnvironment},
  };
}

}  // namespace tranca::api
