#pragma once

#include <cstddef>

#include "tranca/api/json/reader.hpp"
#include "tranca/model/lock_mode.hpp"
#include "tranca/model/version.hpp"
#include "tranca/service/projects/upload_tickets.hpp"
#include "tranca/versioning/content/content_reader.hpp"
#include "tranca/workspace/writing/editor.hpp"

// How the model's values look in a request: JsonValue::as finds these. Each has a schema in api/openapi.
namespace tranca::api {

inline constexpr std::size_t maxTitleBytes = 1024;
inline constexpr std::size_t maxMessageBytes = 64 << 10;

Permits readJson(JsonValue value, As<Permits> type);
Target readJson(JsonValue value, As<Target> type);
Item readJson(JsonValue value, As<Item> type);
Box readJson(JsonValue value, As<Box> type);
FeatureId readJson(JsonValue value, As<FeatureId> type);
Path readJson(JsonValue value, As<Path> type);
Component readJson(JsonValue value, As<Component> type);
VersionId readJson(JsonValue value, As<VersionId> type);

/// The `object`, `scope`, `layer`, `bbox` and `feature` in `fields`.
Target targetOf(const JsonObject& fields);
/// The `timeout_s` in `fields`.
std::optional<Duration> timeoutOf(const JsonObject& fields);
/// A reference to `object`, with the `version` and `quantity` in `fields`.
Component componentOf(ObjectId object, const JsonObject& fields);
/// The `path` and `attributes` in `fields`.
workspace::Edit editOf(const JsonObject& fields);
/// The state of a new object. `edit` must have a path.
State stateOf(workspace::Edit edit, bool dataset);

/// The content that a ticket stands for.
Content redeemTicket(JsonValue ticket, const service::UploadTickets& tickets);
/// A ticket can outlive its bytes, by a collection of garbage or a restore. Throws `invalid_request`.
void requireUploaded(versioning::Database& index, const Content& content);
/// From the `offset` and `length` of an object; all of a content of `size` if it has neither.
versioning::ByteRange rangeWithin(JsonValue value, std::uint64_t size);

}  // namespace tranca::api
