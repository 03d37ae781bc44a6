#include "tranca/client/references/recording/record.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

constexpr const char* recordAttribute = "tranca";
constexpr int recordFormat = 1;
constexpr std::size_t largestAttributes = 1'000'000;
constexpr std::size_t mostSingleVersions = 100;
/// Sums stop here, so that they cannot overflow.
constexpr std::uint64_t largestQuantity = 1'000'000'000'000'000;

template <class Objects>
Json idsOf(const Objects& objects) {
  Json ids = Json::array();
  for (const ObjectId object : objects) ids.push_back(toString(object));
  return ids;
}

Json namingAsJson(const Naming& naming) {
  const formats::Reference& reference = naming.reference;
  Json item{
      {"written", reference.text}, {"quantity", reference.quantity}, {"objects", idsOf(naming.objects)}};
  if (reference.target == formats::Target::folder) item["folder"] = true;
  if (reference.base == formats::Base::kicadProject) item["from_project"] = true;
  if (reference.uri) item["uri"] = true;
  if (reference.optional) item["optional"] = true;
  if (naming.companion) item["companion"] = true;
  if (naming.cycle) item["cycle"] = true;
  return item;
}

Naming namingFrom(const Json& item) {
  Naming naming{
      .reference = {item.at("written").get<std::string>(), item.at("quantity").get<std::uint64_t>(),
                    item.contains("folder") ? formats::Target::folder : formats::Target::file,
                    item.contains("from_project") ? formats::Base::kicadProject : formats::Base::file,
                    item.contains("uri"), item.contains("optional")},
      .companion = item.contains("companion"),
      .cycle = item.contains("cycle")};
  for (const Json& id : item.at("objects")) naming.objects.push_back(objectFrom(id));
  return naming;
}

void readRecord(const Json& attribute, Stored& stored) {
  stored.newerFormat = attribute.at("format").get<int>() > recordFormat;
  if (stored.newerFormat) return;
  for (const Json& id : attribute.at("components")) stored.fromFile.insert(objectFrom(id));
  stored.record.unlisted = stored.fromFile;
  for (const Json& item : attribute.at("references")) {
    for (const ObjectId object : stored.record.namings.emplace_back(namingFrom(item)).objects)
      stored.record.unlisted.erase(object);
  }
  stored.record.summary = attribute.value("summary", Json::object()).dump();
}

std::map<ObjectId, std::uint64_t> quantitiesIn(const Record& record) {
  std::map<ObjectId, std::uint64_t> quantities;
  for (const Naming& naming : record.namings) {
    for (const ObjectId object : naming.objects) {
      const std::uint64_t more = std::clamp<std::uint64_t>(naming.reference.quantity, 1, largestQuantity);
      quantities[object] = std::min(quantities[object] + more, largestQuantity);
    }
  }
  return quantities;
}

std::string textOfAttributes(const Json& attributes) {
  return attributes.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// A file is stored whatever it says, so what does not fit goes, the least needed first.
void shrinkAttributes(Json& attributes) {
  const auto fits = [&] { return textOfAttributes(attributes).size() <= largestAttributes; };
  Json& ours = attributes.at(recordAttribute);
  ours.erase("summary");
  if (!fits()) {
    std::erase_if(ours.at("references").get_ref<Json::array_t&>(),
                  [](const Json& item) { return !item.at("objects").empty(); });
  }
  if (!fits()) ours.at("references").clear();
  if (!fits()) attributes.erase(recordAttribute);
}

/// Within the limit, and with U+FFFD for what is not UTF-8.
Json storable(Json attributes) {
  const std::string text = textOfAttributes(attributes);
  if (text.size() > largestAttributes && attributes.contains(recordAttribute)) shrinkAttributes(attributes);
  if (text.find("\uFFFD") == std::string::npos) return attributes;
  return Json::parse(textOfAttributes(attributes));
}

}  // namespace

void Record::takeStoredTargets() {
  for (Naming& naming : namings) {
    for (const Listed* target : naming.unstored) naming.objects.push_back(target->object.value());
    naming.unstored.clear();
  }
}

Stored storedFrom(const Json& version) {
  Stored stored{.version = versionFrom(version),
                .etag = textOf(version, "etag"),
                .transaction = textOf(version, "transaction")};
  for (const Json& item : version.at("components")) {
    stored.components.push_back({objectFrom(item.at("object")),
                                 item.contains("version") ? std::optional(numberFrom(item)) : std::nullopt,
                                 item.value<std::int64_t>("quantity", 1)});
  }
  Json attributes = version.at("attributes");
  try {
    if (attributes.contains(recordAttribute)) readRecord(attributes.at(recordAttribute), stored);
  } catch (const std::exception&) {
    // Any tool can write any attribute. Without a record every component counts as hand-made, and stays.
    stored.record = {};
    stored.fromFile.clear();
  }
  attributes.erase(recordAttribute);
  stored.otherAttributes = attributes.dump();
  return stored;
}

StoredVersions readStored(Server& server, const Route& workspace, const std::set<ObjectId>& objects) {
  StoredVersions versions;
  const auto keep = [&](const Json& version) {
    const ObjectId object = objectFrom(version.at("object"));
    if (objects.contains(object)) versions.emplace(object, storedFrom(version));
  };
  if (objects.size() > mostSingleVersions) {
    server.forEach(workspace / "objects", keep);
    return versions;
  }
  for (const ObjectId object : objects) {
    try {
      keep(server.get(workspace / "objects" / object));
    } catch (const Failure& failure) {
      if (!failure.is(ErrorCode::notFound)) throw;
    }
  }
  return versions;
}

StoredVersions readUsers(Server& server, const Route& workspace, const std::set<ObjectId>& objects) {
  StoredVersions users;
  const auto isOne = [&](const Json& part) { return objects.contains(objectFrom(part.at("object"))); };
  const auto keep = [&](const Json& version) {
    const ObjectId object = objectFrom(version.at("object"));
    if (!users.contains(object) && std::ranges::any_of(version.at("components"), isOne))
      users.emplace(object, storedFrom(version));
  };
  if (objects.size() > mostSingleVersions) {
    server.forEach(workspace / "objects", keep);
  } else {
    for (const ObjectId object : objects) server.forEach(workspace / "objects" / object / "where-used", keep);
  }
  return users;
}

std::vector<Component> componentsAfter(const Stored& before, const Record& record) {
  auto unplaced = quantitiesIn(record);
  std::vector<Component> components;
  for (Component component : before.components) {
    if (const auto named = unplaced.extract(component.object)) {
      component.quantity = static_cast<std::int64_t>(named.mapped());
    } else if (before.fromFile.contains(component.object) && !record.unlisted.contains(component.object)) {
      continue;
    }
    components.push_back(component);
  }
  for (const Naming& naming : record.namings) {
    for (const ObjectId object : naming.objects) {
      if (const auto named = unplaced.extract(object))
        components.push_back({object, std::nullopt, static_cast<std::int64_t>(named.mapped())});
    }
  }
  return components;
}

void putRecord(Json& operation, const Stored& before, const Record& record) {
  std::set<ObjectId> handMade;
  for (const Component& component : before.components) {
    if (!before.fromFile.contains(component.object)) handMade.insert(component.object);
  }
  Json ours{{"format", recordFormat}, {"components", Json::array()}, {"references", Json::array()}};
  Json& components = operation["components"] = Json::array();
  for (const Component& component : componentsAfter(before, record)) {
    components.push_back({{"object", toString(component.object)}, {"quantity", component.quantity}});
    if (component.version) components.back()["version"] = component.version->value;
    if (!handMade.contains(component.object)) ours["components"].push_back(toString(component.object));
  }
  for (const Naming& naming : record.namings) ours["references"].push_back(namingAsJson(naming));
  if (record.summary != "{}") ours["summary"] = Json::parse(record.summary);
  Json attributes = Json::parse(before.otherAttributes);
  if (!record.namings.empty() || !record.unlisted.empty() || ours.contains("summary"))
    attributes[recordAttribute] = std::move(ours);
  operation["attributes"] = storable(std::move(attributes));
  if (!before.etag.empty()) operation["if_match"] = before.etag;
}

}  // namespace tranca::client
