#pragma once

#include "tranca/api/json/writer.hpp"
#include "tranca/model/event.hpp"
#include "tranca/model/page.hpp"
#include "tranca/model/transaction.hpp"
#include "tranca/model/version.hpp"

namespace tranca::workspace {
struct Change;
struct Handover;
struct NamedPoint;
struct TreeEdge;
struct TreeNode;
}  // namespace tranca::workspace

// How the model's values look in an answer. Each has a schema in api/openapi.
namespace tranca::api {

void writeJson(JsonWriter& json, Permits permits);
void writeJson(JsonWriter& json, const Box& box);
/// Adds a region's `bbox` or `feature` to an open object.
JsonWriter& writePlace(JsonWriter& json, const Region& region);
void writeJson(JsonWriter& json, const Target& target);
void writeJson(JsonWriter& json, const Item& item);
void writeJson(JsonWriter& json, const GrantedItem& item);
void writeJson(JsonWriter& json, const LockEntry& lock);
void writeJson(JsonWriter& json, const TransactionRecord& transaction);
/// Leaves the object open, for answers that add fields to a transaction.
JsonWriter& beginTransaction(JsonWriter& json, const TransactionRecord& transaction);

void writeJson(JsonWriter& json, const QueuedRequest& request);
void writeJson(JsonWriter& json, const workspace::Handover& handover);
void writeJson(JsonWriter& json, const workspace::NamedPoint& point);
void writeJson(JsonWriter& json, const Loan& loan);

void writeJson(JsonWriter& json, const Content& content);
void writeJson(JsonWriter& json, const Component& component);
void writeJson(JsonWriter& json, const Version& version);
void writeJson(JsonWriter& json, const MovedVersion& version);
void writeJson(JsonWriter& json, const workspace::Change& change);
void writeJson(JsonWriter& json, const workspace::TreeEdge& edge);
void writeJson(JsonWriter& json, const workspace::TreeNode& node);
/// These leave the object open, and a node without its components.
JsonWriter& beginTreeEdge(JsonWriter& json, const workspace::TreeEdge& edge);
JsonWriter& beginTreeNode(JsonWriter& json, const workspace::TreeNode& node);
void writeJson(JsonWriter& json, const Link& link);

void writeJson(JsonWriter& json, const Commit& commit);
void writeJson(JsonWriter& json, const Event& event);

template <class T>
void writeJson(JsonWriter& json, const Page<T>& page) {
  json.beginObject().field("items", page.items).field("next", page.next).endObject();
}

}  // namespace tranca::api
