#include "tranca/api/wire/requests.hpp"

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/content_index.hpp"

namespace tranca::api {
namespace {

// A page of versions carries the attributes of each, so large data belongs in the content.
constexpr std::size_t maxAttributeBytes = 1 << 20;
constexpr double maxTimeoutSeconds = 10.0 * 365 * 24 * 3600;

std::optional<Region> regionOf(const JsonObject& fields) {
  const auto layer = fields.find("layer");
  Region region{.area = fields.optional<Box>("bbox"), .feature = fields.optional<FeatureId>("feature")};
  if (region.area && region.feature) fields.at("feature").reject("cannot go with `bbox`. State one of them");
  if (!layer) return region.wholeLayer() ? std::nullopt : std::optional(region);
  region.layer = layer->string();
  if (region.layer.empty()) layer->reject("is empty. Name a layer, or leave it out");
  return region;
}

}  // namespace

Permits readJson(JsonValue value, As<Permits> /*type*/) {
  Permits permits;
  for (const JsonValue word : value.array()) permits.add(word.as<Permit>());
  return permits;
}

Target readJson(JsonValue value, As<Target> /*type*/) {
  return targetOf(value.object({"object", "scope", "layer", "bbox", "feature"}));
}

Item readJson(JsonValue value, As<Item> /*type*/) {
  const JsonObject fields =
      value.object({"object", "mode", "scope", "permits", "version", "layer", "bbox", "feature"});
  Item item;
  item.mode = fields.at("mode").choice(words("read", "derive")) == 0 ? Mode::read : Mode::derive;
  item.scope = fields.optional<Scope>("scope").value_or(Scope::tree);
  item.permits = fields.optional<Permits>("permits");
  item.version = fields.optional<VersionNumber>("version");
  item.region = regionOf(fields);
  item.object = fields.required<ObjectId>("object");
  return item;
}

Box readJson(JsonValue value, As<Box> /*type*/) {
  const auto sides = value.array();
  if (sides.size() != 4) value.reject("must have four numbers: west, south, east and north");
  const Box box{sides[0].number(), sides[1].number(), sides[2].number(), sides[3].number()};
  if (box.west > box.east || box.south > box.north) {
    value.reject("has its sides out of order. State west, south, east and north");
  }
  return box;
}

FeatureId readJson(JsonValue value, As<FeatureId> /*type*/) {
  return FeatureId{value.integer(INT64_MIN, INT64_MAX)};
}

Path readJson(JsonValue value, As<Path> /*type*/) { return Path::parse(value.string()); }

Component readJson(JsonValue value, As<Component> /*type*/) {
  const JsonObject fields = value.object({"object", "version", "quantity"});
  return componentOf(fields.required<ObjectId>("object"), fields);
}

VersionId readJson(JsonValue value, As<VersionId> /*type*/) {
  const JsonObject fields = value.object({"object", "version"});
  return {fields.required<ObjectId>("object"), fields.required<VersionNumber>("version")};
}

Content redeemTicket(JsonValue ticket, const service::UploadTickets& tickets) {
  const auto content = tickets.redeem(ticket.string());
  if (!content)
    ticket.reject("is not a ticket of yours for this project, or has expired. Upload the file again");
  return *content;
}

void requireUploaded(versioning::Database& index, const Content& content) {
  if (!versioning::findRecord(index, content.sha256))
    refuse(ErrorCode::invalidRequest, "The ticket in `upload` has expired. Upload the file again.");
}

versioning::ByteRange rangeWithin(JsonValue value, std::uint64_t size) {
  const JsonObject fields = value.openObject();
  const auto number = [&](std::string_view name, std::uint64_t otherwise) {
    const auto stated = fields.find(name);
    return stated ? static_cast<std::uint64_t>(stated->integer(0)) : otherwise;
  };
  const std::uint64_t offset = number("offset", 0);
  const std::uint64_t length = number("length", size - std::min(offset, size));
  if (offset + length > size)
    value.reject(fmt::format("reaches beyond the content's {} bytes. Shorten it", size));
  return {offset, length};
}

Target targetOf(const JsonObject& fields) {
  const Scope scope = fields.optional<Scope>("scope").value_or(Scope::tree);
  auto region = regionOf(fields);
  return {fields.required<ObjectId>("object"), scope, std::move(region)};
}

std::optional<Duration> timeoutOf(const JsonObject& fields) {
  const auto timeout = fields.find("timeout_s");
  return timeout ? std::optional(timeout->seconds(maxTimeoutSeconds)) : std::nullopt;
}

Component componentOf(ObjectId object, const JsonObject& fields) {
  Component component{object, fields.optional<VersionNumber>("version")};
  if (const auto quantity = fields.find("quantity")) component.quantity = quantity->integer(1);
  return component;
}

workspace::Edit editOf(const JsonObject& fields) {
  workspace::Edit edit{.path = fields.optional<Path>("path")};
  if (const auto attributes = fields.find("attributes")) {
    edit.attributes = attributes->canonicalObject();
    if (edit.attributes->size() > maxAttributeBytes) {
      refuse(ErrorCode::tooLarge, "The `attributes` are over {} bytes. Store large data as content instead.",
             maxAttributeBytes);
    }
  }
  return edit;
}

State stateOf(workspace::Edit edit, bool dataset) {
  State state{.path = std::move(edit.path).value(), .content = edit.content, .dataset = dataset};
  if (edit.attributes) state.attributes = std::move(*edit.attributes);
  if (edit.components) state.components = std::move(*edit.components);
  return state;
}

}  // namespace tranca::api
