#include "tranca/api/openapi/description.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <initializer_list>

#include "tranca/api/http/headers.hpp"
#include "tranca/api/wire/bundle.hpp"
#include "tranca/model/error.hpp"
#include "tranca/model/event.hpp"
#include "tranca/model/gis/geometry.hpp"

namespace tranca::api {
namespace {

using Json = nlohmann::json;
using Form = Payload::Form;

constexpr std::initializer_list<const char*> writtenParts = {
#include "openapi_parts.inc"
};

Json componentRef(std::string_view kind, std::string_view name) {
  return {{"$ref", fmt::format("#/components/{}/{}", kind, name)}};
}

const char* describeAudience(Audience audience) {
  switch (audience) {
    case Audience::anyone:
    case Audience::passwordHolder:
      return "Needs no token.";
    case Audience::newSession:
      return "Needs no Authorization. The token in the cookie is labelled `console`, and lasts up to 14 "
             "days.";
    case Audience::anyUser:
      return "For any user.";
    case Audience::accountOwner:
      return "For that user, and server administrators.";
    case Audience::serverAdmin:
      return "For server administrators.";
    case Audience::member:
      return "For any member of the project.";
    case Audience::projectAdmin:
      return "For the project's admins.";
    case Audience::designer:
      return "For designers, leads and admins. A top-level group needs a lead, and a subgroup its parent's "
             "owner.";
    case Audience::lead:
      return "For leads and admins.";
    case Audience::workspaceReader:
      return "For those who may read the workspace.";
    case Audience::transactionOwner:
      return "For the transaction's owner.";
    case Audience::transactionSupervisor:
      return "For the transaction's owner, the owners of the groups above it, and the project's admins.";
    case Audience::workspaceKeeper:
      return "For the project's admins on `public`, and for a group's owner on its workspace.";
    case Audience::proposalReader:
      return "For the proposer, and those who may review the proposal.";
    case Audience::reviewer:
      return "For those who may review the proposal, and wrote none of its changes.";
  }
  return "";
}

std::string listSchemaName(const Payload& payload) { return fmt::format("{}List", payload.schema); }

Json listSchema(const Payload& payload) {
  return {
      {"x-extends", "List"},
      {"properties", {{"items", {{"type", "array"}, {"items", componentRef("schemas", payload.schema)}}}}}};
}

Json mediaOf(const Payload& payload) {
  Json binary = {{"type", "string"}, {"format", "binary"}};
  if (payload.form == Form::bytes) return {{"application/octet-stream", {{"schema", binary}}}};
  if (payload.form == Form::text) return {{payload.mediaType, {{"schema", binary}}}};
  if (payload.form == Form::bundle) {
    binary["description"] =
        fmt::format("For each file, a {} as one line of JSON and then `size` raw bytes. The last line is {}",
                    payload.schema, bundleEnd);
    return {{bundleMediaType, {{"schema", binary}, {"x-entry", componentRef("schemas", payload.schema)}}}};
  }
  if (payload.form == Form::events) {
    const Json text = {{"type", "string"},
                       {"description", fmt::format("Server-sent events: `data` is an {}.", payload.schema)}};
    return {{eventStreamMediaType, {{"schema", text}, {"x-event", componentRef("schemas", payload.schema)}}}};
  }
  const std::string name = payload.form == Form::list ? listSchemaName(payload) : std::string(payload.schema);
  return {{payload.mediaType, {{"schema", componentRef("schemas", name)}}}};
}

bool isUnderProject(const Route& route) { return route.path.find("{project}") != std::string::npos; }

Json describeParameters(const Route& route) {
  Json list = Json::array();
  for (auto open = route.path.find('{'); open != std::string::npos; open = route.path.find('{', open + 1)) {
    const std::string name = route.path.substr(open + 1, route.path.find('}', open) - open - 1);
    list.push_back(componentRef("parameters", "path." + name));
  }
  for (const std::string_view name : parametersOf(route)) list.push_back(componentRef("parameters", name));
  if (isUnderProject(route)) list.push_back(componentRef("parameters", "X-Tranca-Lineage"));
  return list;
}

// The statuses that a route can have besides its own, each described in document.json.
std::vector<int> otherStatuses(const Route& route) {
  std::vector<int> statuses{400, 413, 500, 503};
  if (route.audience != Audience::anyone) statuses.push_back(401);
  const bool signsIn = route.audience == Audience::passwordHolder || route.audience == Audience::newSession;
  if (signsIn) statuses.push_back(429);
  const bool forgeable = route.changesState() && route.audience >= Audience::newSession;
  if (forgeable || (route.audience >= Audience::accountOwner && route.audience != Audience::member))
    statuses.push_back(403);
  if (route.path.find('{') != std::string::npos) statuses.push_back(404);
  if (route.changesState()) statuses.push_back(507);
  // A read of a dataset is refused as `wrong_kind` if the object is none, and one of a proposed change as
  // `stale_version` if it was written since.
  const bool readCanBeRefused =
      route.subject == datasetSubject || route.subject == ogcSubject || route.subject == reviewSubject;
  if (route.changesState() || readCanBeRefused) statuses.push_back(409);
  if (isUnderProject(route)) statuses.push_back(412);
  if (route.answer.form == Form::bytes) statuses.insert(statuses.end(), {206, 304, 416});
  return statuses;
}

Json describeResponses(const Route& route) {
  Json responses;
  Json& success = responses[std::to_string(route.status)] = {{"description", "Done."}};
  if (route.answer.form != Form::none) success["content"] = mediaOf(route.answer);
  if (route.stream.form != Form::none) success["content"].update(mediaOf(route.stream));
  if (route.other.form != Form::none) success["content"].update(mediaOf(route.other));
  if (route.queued.form != Form::none) {
    responses["202"] = {{"description", "Queued."}, {"content", mediaOf(route.queued)}};
  }
  const bool tagged = route.answer.schema == "Version" || route.answer.schema == "GeoJsonFeature";
  if (route.answer.form == Form::bytes || (route.answer.form == Form::json && tagged)) {
    success["headers"]["ETag"] = componentRef("headers", "ETag");
  }
  for (const int status : otherStatuses(route)) {
    responses[std::to_string(status)] = componentRef("responses", std::to_string(status));
  }
  return responses;
}

Json describeOperation(const Route& route, const Json& schemas) {
  Json operation = {{"operationId", route.name},
                    {"summary", route.summary},
                    {"description", describeAudience(route.audience)},
                    {"tags", Json::array({route.subject})},
                    {"parameters", describeParameters(route)},
                    {"responses", describeResponses(route)}};
  if (route.audience <= Audience::newSession) operation["security"] = Json::array();
  if (route.body.form != Form::none) {
    const bool required = route.body.form != Form::json || schemas.at(route.body.schema).contains("required");
    operation["requestBody"] = {{"required", required}, {"content", mediaOf(route.body)}};
  }
  return operation;
}

void resolveExtension(Json& schema, const Json& schemas) {
  if (!schema.contains("x-extends")) return;
  const Json& base = schemas.at(schema["x-extends"].get<std::string>());
  schema.erase("x-extends");
  for (const Json& name : base.value("required", Json::array())) schema["required"].push_back(name);
  Json merged = base;
  merged.merge_patch(schema);
  schema = std::move(merged);
}

}  // namespace

std::string describeApi(const std::vector<Route>& routes) {
  Json document;
  for (const char* part : writtenParts) document.merge_patch(Json::parse(part));
  document["info"]["version"] = TRANCA_VERSION;
  Json& schemas = document["components"]["schemas"];
  for (const std::string_view code : namesOf(ErrorCode{})) schemas["ErrorCode"]["enum"].push_back(code);
  for (const std::string_view type : namesOf(EventType{})) {
    schemas["Event"]["properties"]["type"]["enum"].push_back(type);
  }
  for (const std::string_view kind : namesOf(GeometryKind{})) {
    schemas["LayerSchema"]["properties"]["geometry_type"]["enum"].push_back(kind);
  }
  for (const Route& route : routes) {
    if (route.answer.form == Form::list) schemas[listSchemaName(route.answer)] = listSchema(route.answer);
  }
  for (Json& schema : schemas) resolveExtension(schema, schemas);
  for (const Route& route : routes) {
    std::string method(route.method);
    for (char& letter : method) letter = static_cast<char>(letter - 'A' + 'a');
    document["paths"][route.path][method] = describeOperation(route, schemas);
  }
  return document.dump(1);
}

}  // namespace tranca::api
