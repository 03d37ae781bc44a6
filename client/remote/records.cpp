#include "tranca/client/remote/records.hpp"

#include <nlohmann/json.hpp>

#include <array>

#include "tranca/client/failure.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

template <class Value>
Value required(const std::optional<Value>& parsed, const Json& source, std::string_view what) {
  if (parsed) return *parsed;
  fail(Fault::badAnswer, "The server sent {} as {}. Check that tranca is as new as the server.",
       source.dump(), what);
}

std::string plainText(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  return value.is_null() ? "" : value.dump();
}

}  // namespace

ObjectId objectFrom(const Json& id) {
  return required(parseId<ObjectId>(plainText(id)), id, "an object's id");
}

TransactionId transactionFrom(const Json& id) {
  return required(parseId<TransactionId>(plainText(id)), id, "a transaction's id");
}

VersionNumber numberFrom(const Json& version) {
  return VersionNumber{version.at("version").get<std::int64_t>()};
}

std::set<ObjectId> objectsInAnswer(const Json& answer) {
  std::set<ObjectId> objects;
  for (const Json& id : answer.at("objects")) objects.insert(objectFrom(id));
  return objects;
}

Permits permitsFrom(const Json& list) {
  Permits permits;
  for (const Json& word : list) {
    if (const auto permit = parseName<Permit>(plainText(word))) permits.add(*permit);
  }
  return permits;
}

Json jsonOf(Permits permits) {
  Json list = Json::array();
  for (const Permit permit : permits.list()) list.push_back(nameOf(permit));
  return list;
}

Json targetsOf(const std::set<ObjectId>& objects, Scope scope) {
  Json targets = Json::array();
  for (const ObjectId object : objects)
    targets.push_back({{"object", toString(object)}, {"scope", nameOf(scope)}});
  return targets;
}

std::optional<TransactionId> parentFrom(const Json& transaction) {
  const Json& parent = transaction.at("parent");
  return parent.is_null() ? std::nullopt : std::optional(transactionFrom(parent));
}

std::optional<Content> contentFrom(const Json& content) {
  if (content.is_null() || content.at("sha256").is_null()) return std::nullopt;
  const Json& hash = content.at("sha256");
  return Content{required(Digest::parse(plainText(hash)), hash, "a hash"),
                 content.at("size").get<std::uint64_t>()};
}

ItemFields versionFields() {
  static constexpr auto fields = std::to_array<std::string_view>(
      {"object", "version", "path", "content", "status", "held_as", "deleted", "dataset", "components"});
  return fields;
}

RemoteVersion versionFrom(const Json& version) {
  RemoteVersion read{.object = objectFrom(version.at("object")),
                     .number = numberFrom(version),
                     .path = version.at("path").get<std::string>(),
                     .content = contentFrom(version.at("content")),
                     .status = parseName<Status>(textOf(version, "status")).value_or(Status::temporary),
                     .heldAs = parseName<HeldAs>(textOf(version, "held_as")).value_or(HeldAs::own),
                     .deleted = version.value("deleted", false),
                     .dataset = version.value("dataset", false)};
  for (const Json& component : version.at("components")) {
    Use& use = read.uses.emplace_back(Use{objectFrom(component.at("object"))});
    if (component.contains("version")) use.pin = numberFrom(component);
  }
  return read;
}

std::string textOf(const Json& record, const char* field) {
  const auto found = record.find(field);
  return found == record.end() ? "" : plainText(*found);
}

std::string listOf(const Json& record, const char* field) {
  std::vector<std::string> items;
  if (const auto found = record.find(field); found != record.end()) {
    for (const Json& item : *found) items.push_back(plainText(item));
  }
  return items.empty() ? "none" : listed(items);
}

std::string titled(const Json& record, const char* idField) {
  const std::string title = textOf(record, "title");
  return textOf(record, idField) + (title.empty() ? "" : " \"" + title + '"');
}

}  // namespace tranca::client
