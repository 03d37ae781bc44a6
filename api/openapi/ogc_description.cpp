#include <nlohmann/json.hpp>

#include "tranca/api/openapi/description.hpp"

namespace tranca::api {
namespace {

using Document = nlohmann::json;

/// Copies what `node` refers to into `service`. Without its prefix, `ogc.limit` is where QGIS looks for it.
// NOLINTNEXTLINE(misc-no-recursion): no component refers to itself.
void adoptReferences(Document& node, const Document& whole, Document& service) {
  if (!node.is_structured()) return;
  if (node.contains("$ref")) {
    std::string pointer = node["$ref"].get<std::string>().substr(1);
    Document component = whole.at(Document::json_pointer(pointer));
    adoptReferences(component, whole, service);
    if (const auto prefix = pointer.find("/ogc."); prefix != std::string::npos) pointer.erase(prefix + 1, 4);
    service[Document::json_pointer(pointer)] = std::move(component);
    node["$ref"] = '#' + pointer;
  }
  for (Document& child : node) adoptReferences(child, whole, service);
}

Document ogcPartOf(const Document& whole) {
  constexpr std::string_view root = "/{workspace}/ogc";
  Document paths;
  for (const auto& [path, operations] : whole.at("paths").items()) {
    const std::size_t at = path.find(root);
    if (at == std::string::npos) continue;
    const std::string rest = path.substr(at + root.size());
    for (Document& operation : paths[rest.empty() ? "/" : rest] = operations) {
      // The project and the workspace are part of the service's URL.
      Document& parameters = operation.at("parameters");
      parameters.erase(parameters.begin(), parameters.begin() + 2);
    }
  }
  Document service;
  for (const char* key : {"openapi", "info", "security"}) service[key] = whole.at(key);
  service["components"]["securitySchemes"] = whole.at("components").at("securitySchemes");
  adoptReferences(paths, whole, service);
  service["paths"] = std::move(paths);
  return service;
}

}  // namespace

std::string describeOgcService(const std::vector<Route>& routes, const std::string& url) {
  static const Document shared = ogcPartOf(Document::parse(describeApi(routes)));
  Document service = shared;
  service["servers"][0]["url"] = url;
  return service.dump();
}

}  // namespace tranca::api
