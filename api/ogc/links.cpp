#include "tranca/api/ogc/links.hpp"

#include "tranca/api/http/public_url.hpp"

namespace tranca::api {

void writeJson(JsonWriter& json, const WebLink& link) {
  json.beginObject().field("rel", link.rel).field("type", link.type).field("href", link.href).endObject();
}

std::string serviceUrl(Call& call) {
  return fmt::format("{}/v1/projects/{}/workspaces/{}/ogc", publicUrlOf(call.exchange().request()),
                     percentEncoded(call.parameters().placeholder("project")),
                     toString(call.parameters().workspace()));
}

std::string withQuery(std::string url, const NameValues& query) {
  char separator = '?';
  for (const auto& [name, value] : query) {
    url += fmt::format("{}{}={}", std::exchange(separator, '&'), name, percentEncoded(value));
  }
  return url;
}

void sendDocument(Call& call, std::string_view body, NameValues headers) {
  const auto format = call.parameters().text("f").value_or("json");
  if (format != "json" && format != "geojson") {
    refuse(ErrorCode::invalidRequest, "The query parameter `f` can only be json. Leave it out.");
  }
  call.exchange().send({.contentType = call.route().answer.mediaType, .headers = std::move(headers)}, body);
}

}  // namespace tranca::api
