#include "tranca/api/wire/answers.hpp"

#include "tranca/workspace/orders.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::api {
namespace {

JsonWriter& beginVersionId(JsonWriter& json, VersionId id) {
  return json.beginObject().field("object", id.object).field("version", id.number);
}

JsonWriter& beginVersion(JsonWriter& json, const Version& version) {
  return beginVersionId(json, version.id)
      .field("status", version.status)
      .field("path", version.state.path.text())
      .key("attributes")
      .raw(version.state.attributes)
      .field("components", version.state.components)
      .field("content", version.state.content)
      .field("author", version.author)
      .field("created", version.created)
      .field("message", version.message)
      .field("previous", version.previous)
      .field("next", version.next)
      .field("etag", version.etag())
      .field("transaction", version.transaction)
      .field("commit", version.commit)
      .field("sealed", version.sealed)
      .fieldIf(version.state.dataset, "dataset", true)
      .fieldIf(version.heldAs != HeldAs::own, "held_as", version.heldAs)
      .fieldIf(version.deleted, "deleted", true);
}

JsonWriter& beginWithRegion(JsonWriter& json, ObjectId object, const std::optional<Region>& region) {
  json.beginObject().field("object", object);
  return region ? writePlace(json.field("layer", region->layer), *region) : json;
}

/// G8: a part of a dataset that was handed over.
struct HandedRegion {
  ObjectId object;
  Region region;
};

void writeJson(JsonWriter& json, const HandedRegion& handed) {
  beginWithRegion(json, handed.object, handed.region).endObject();
}

}  // namespace

JsonWriter& writePlace(JsonWriter& json, const Region& region) {
  return json.fieldIf(region.area.has_value(), "bbox", region.area)
      .fieldIf(region.feature.has_value(), "feature", region.feature);
}

void writeJson(JsonWriter& json, const Box& box) {
  json.value(std::array{box.west, box.south, box.east, box.north});
}

void writeJson(JsonWriter& json, Permits permits) { json.value(permits.list()); }

void writeJson(JsonWriter& json, const Target& target) {
  beginWithRegion(json, target.object, target.region).field("scope", target.scope).endObject();
}

void writeJson(JsonWriter& json, const Item& item) {
  beginWithRegion(json, item.object, item.region)
      .field("mode", item.mode)
      .field("scope", item.scope)
      .fieldIf(item.permits.has_value(), "permits", item.permits)
      .fieldIf(item.version.has_value(), "version", item.version)
      .endObject();
}

void writeJson(JsonWriter& json, const GrantedItem& item) {
  beginWithRegion(json, item.object, item.region)
      .field("version", item.version)
      .field("path", item.path)
      .field("mode", item.mode)
      .field("scope", item.scope)
      .field("permits", item.permits)
      .endObject();
}

void writeJson(JsonWriter& json, const LockEntry& lock) {
  beginWithRegion(json, lock.object, lock.region)
      .field("path", lock.path)
      .field("transaction", lock.transaction)
      .field("owner", lock.owner)
      .field("title", lock.title)
      .field("mode", lock.mode)
      .field("permits", lock.permits)
      .field("since", lock.since)
      .field("scope", lock.scope)
      .field("root", lock.root)
      .fieldIf(lock.queued, "queued", true)
      .fieldIf(lock.released, "released", true)
      .endObject();
}

JsonWriter& beginTransaction(JsonWriter& json, const TransactionRecord& transaction) {
  return json.beginObject()
      .field("id", transaction.id)
      .field("kind", transaction.kind)
      .field("state", transaction.state)
      .field("parent", transaction.parent)
      .field("owner", transaction.owner)
      .field("title", transaction.title)
      .field("members", transaction.members)
      .field("permits", transaction.permits)
      .field("permits_inside", transaction.permitsInside)
      .field("began", transaction.began)
      .field("ended", transaction.ended)
      .field("joined_into", transaction.joinedInto);
}

void writeJson(JsonWriter& json, const TransactionRecord& transaction) {
  beginTransaction(json, transaction).endObject();
}

void writeJson(JsonWriter& json, const QueuedRequest& request) {
  json.beginObject()
      .field("id", request.id)
      .field("transaction", request.transaction)
      .field("state", request.state)
      .field("since", request.since)
      .field("expires", request.expires)
      .field("asked", request.items)
      .field("waiting_for", request.waitingFor)
      .fieldIf(request.state == RequestState::granted, "items", request.granted)
      .fieldIf(request.code.has_value(), "code", request.code)
      .fieldIf(request.code.has_value(), "detail", request.detail)
      .endObject();
}

void writeJson(JsonWriter& json, const workspace::Handover& handover) {
  std::vector<HandedRegion> regions;
  regions.reserve(handover.regions.size());
  for (const Region& region : handover.regions) regions.push_back({handover.objects.at(0), region});
  json.beginObject()
      .field("holder", handover.holder)
      .field("objects", handover.objects)
      .fieldIf(!regions.empty(), "regions", regions)
      .endObject();
}

void writeJson(JsonWriter& json, const workspace::NamedPoint& point) {
  json.beginObject().field("name", point.name).field("created", point.created).endObject();
}

void writeJson(JsonWriter& json, const Loan& loan) {
  json.beginObject()
      .field("id", loan.id)
      .field("holder", loan.lender)
      .field("borrower", loan.borrower)
      .field("state", loan.state)
      .field("since", loan.since)
      .field("expires", loan.expires);
  json.key("objects").beginArray();
  for (const LentObject& lent : loan.objects) json.value(lent.version.object);
  json.endArray().key("paths").beginArray();
  for (const LentObject& lent : loan.objects) json.value(lent.path);
  std::vector<HandedRegion> regions;
  for (const LentObject& lent : loan.objects) {
    for (const Region& region : lent.regions) regions.push_back({lent.version.object, region});
  }
  json.endArray().fieldIf(!regions.empty(), "regions", regions).endObject();
}

void writeJson(JsonWriter& json, const Content& content) {
  json.beginObject().field("sha256", content.sha256.hex()).field("size", content.size).endObject();
}

void writeJson(JsonWriter& json, const Component& component) {
  json.beginObject()
      .field("object", component.object)
      .fieldIf(component.version.has_value(), "version", component.version)
      .field("quantity", component.quantity)
      .endObject();
}

void writeJson(JsonWriter& json, const Version& version) { beginVersion(json, version).endObject(); }

void writeJson(JsonWriter& json, const MovedVersion& version) {
  beginVersionId(json, version.id)
      .field("path", version.path)
      .fieldIf(version.deleted, "deleted", true)
      .endObject();
}

void writeJson(JsonWriter& json, const workspace::Change& change) {
  beginVersion(json, change.version).field("change", change.kind);
  if (change.oldPath) json.field("old_path", change.oldPath->text());
  json.endObject();
}

JsonWriter& beginTreeEdge(JsonWriter& json, const workspace::TreeEdge& edge) {
  return json.beginObject()
      .field("object", edge.object)
      .field("version", edge.version)
      .field("dynamic", edge.dynamic)
      .field("quantity", edge.quantity);
}

void writeJson(JsonWriter& json, const workspace::TreeEdge& edge) { beginTreeEdge(json, edge).endObject(); }

JsonWriter& beginTreeNode(JsonWriter& json, const workspace::TreeNode& node) {
  return beginVersionId(json, node.id)
      .field("path", node.path.text())
      .field("total", node.total)
      .fieldIf(node.deleted, "deleted", true);
}

void writeJson(JsonWriter& json, const workspace::TreeNode& node) {
  beginTreeNode(json, node).field("components", node.components).endObject();
}

void writeJson(JsonWriter& json, const Link& link) {
  json.beginObject().field("id", link.id);
  beginVersionId(json.key("a"), link.a).endObject();
  beginVersionId(json.key("b"), link.b).endObject();
  json.field("path_a", link.pathA).field("path_b", link.pathB).field("stale", link.stale).endObject();
}

void writeJson(JsonWriter& json, const Commit& commit) {
  json.beginObject()
      .field("commit", commit.number)
      .field("time", commit.time)
      .field("author", commit.author)
      .field("transaction", commit.transaction)
      .field("message", commit.message)
      .endObject();
}

void writeJson(JsonWriter& json, const Event& event) {
  json.beginObject()
      .field("seq", event.seq)
      .field("time", event.time)
      .field("type", event.type)
      .field("actor", event.actor)
      .field("transaction",
             event.transaction == TransactionId{} ? std::nullopt : std::optional{event.transaction});
  for (const auto& [name, fact] : event.facts) json.field(name, fact);
  json.fieldIf(!event.items.empty(), "items", event.items)
      .fieldIf(!event.objects.empty(), "objects", event.objects)
      .fieldIf(!event.paths.empty(), "paths", event.paths)
      .fieldIf(!event.kept.empty(), "kept", event.kept)
      .fieldIf(event.commit.has_value(), "commit", event.commit)
      .fieldIf(!event.versions.empty(), "versions", event.versions)
      .fieldIf(event.message.has_value(), "message", event.message)
      .endObject();
}

}  // namespace tranca::api
