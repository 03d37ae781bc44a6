#include "tranca/api/ogc/collection.hpp"
#include "tranca/api/ogc/links.hpp"
#include "tranca/api/openapi/description.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

void requireReadableWorkspace(Call& call) {
  call.readWorkspace([](const auto& /*view*/) {});
}

void getLandingPage(Call& call) {
  requireReadableWorkspace(call);
  const Parameters& given = call.parameters();
  const std::string url = serviceUrl(call);
  const std::vector<WebLink> links{{"self", jsonMediaType, url},
                                   {"service-desc", openApiMediaType, url + "/api"},
                                   {"conformance", jsonMediaType, url + "/conformance"},
                                   {"data", jsonMediaType, url + "/collections"}};
  JsonWriter json;
  json.beginObject()
      .field("title", fmt::format("{} ({})", given.placeholder("project"), given.placeholder("workspace")))
      .field("description", "The datasets of one Tranca workspace.")
      .field("links", links);
  sendDocument(call, json.endObject().take());
}

void getConformance(Call& call) {
  std::vector<std::string_view> classes{"1/1.0/conf/core", "1/1.0/conf/oas30", "1/1.0/conf/geojson",
                                        "2/1.0/conf/crs", "5/1.0/conf/schemas"};
  if (mayWrite(call)) {
    classes.insert(classes.end(),
                   {"4/1.0/conf/create-replace-delete", "4/1.0/conf/update", "4/1.0/conf/features"});
  }
  JsonWriter json;
  json.beginObject().key("conformsTo").beginArray();
  for (const auto name : classes)
    json.string(fmt::format("http://www.opengis.net/spec/ogcapi-features-{}", name));
  sendDocument(call, json.endArray().endObject().take());
}

void getServiceDescription(Call& call) {
  requireReadableWorkspace(call);
  sendDocument(call, describeOgcService(allRoutes(), serviceUrl(call)));
}

}  // namespace

std::vector<Route> ogcServiceRoutes() {
  return {
      {.name = "getLandingPage",
       .summary = "Get the landing page of the workspace's OGC API Features service",
       .method = "GET",
       .path = "",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.f"},
       .answer = Payload::json("LandingPage"),
       .handle = getLandingPage,
       .slashMayFollow = true},
      {.name = "getConformance",
       .summary = "List the conformance classes; those of Part 4 only for a caller who may write",
       .method = "GET",
       .path = "/conformance",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.f"},
       .answer = Payload::json("Conformance"),
       .handle = getConformance},
      {.name = "getServiceDescription",
       .summary = "Get the OpenAPI document of this service alone",
       .method = "GET",
       .path = "/api",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.f"},
       .answer = Payload::json("OpenApi", openApiMediaType),
       .handle = getServiceDescription},
  };
}

}  // namespace tranca::api
