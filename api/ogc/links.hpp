#pragma once

#include "tranca/api/dispatch/call.hpp"

namespace tranca::api {

inline constexpr std::string_view jsonMediaType = "application/json";
inline constexpr std::string_view geoJsonMediaType = "application/geo+json";
inline constexpr std::string_view mergePatchMediaType = "application/merge-patch+json";
inline constexpr std::string_view jsonSchemaMediaType = "application/schema+json";
inline constexpr std::string_view xmlMediaType = "application/xml";
inline constexpr std::string_view openApiMediaType = "application/vnd.oai.openapi+json;version=3.0";

struct WebLink {
  std::string_view rel;
  std::string_view type;
  std::string href;
};
void writeJson(JsonWriter& json, const WebLink& link);

/// The absolute URL of the call's OGC service as its client knows it, also through a proxy.
std::string serviceUrl(Call& call);
/// `url` with `query` after it, percent-encoded.
std::string withQuery(std::string url, const NameValues& query);

/// Sends a document in the route's media type.
void sendDocument(Call& call, std::string_view body, NameValues headers = {});

}  // namespace tranca::api
