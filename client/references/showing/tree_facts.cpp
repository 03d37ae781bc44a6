#include "tranca/client/references/showing/tree_facts.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/references/recording/record.hpp"
#include "tranca/client/references/showing/inner_products.hpp"

namespace tranca::client {
namespace {

/// Shows `lock` on `node`, unless its transaction has one there that says as much.
bool showLock(Json& node, const Json& lock, const std::string& mode) {
  for (Json& shown : node.at("locks")) {
    if (shown.at("transaction") != lock.at("transaction")) continue;
    if (shown.at("mode") != "intent-read" || mode != "intent-derive") return false;
    shown["mode"] = mode;
    return true;
  }
  node["locks"].push_back(
      {{"mode", mode}, {"owner", lock.at("owner")}, {"transaction", lock.at("transaction")}});
  return true;
}

}  // namespace

std::optional<VersionId> versionIdOf(const Json& nodeOrEdge) {
  if (!nodeOrEdge.at("version").is_number()) return std::nullopt;
  return VersionId{objectFrom(nodeOrEdge.at("object")), numberFrom(nodeOrEdge)};
}

void addLocks(Workbench& bench, Json& nodes) {
  std::map<VersionId, Json*> byVersion;
  std::multimap<VersionId, VersionId> users;
  std::set<ObjectId> objects;
  for (Json& node : nodes) {
    const VersionId id = versionIdOf(node).value();
    node["locks"] = Json::array();
    byVersion[id] = &node;
    objects.insert(id.object);
    for (const Json& edge : node.at("components")) {
      if (const auto part = versionIdOf(edge)) users.emplace(*part, id);
    }
  }
  if (bench.inFolder() && bench.state().viewpoint) return;
  std::vector<Json> locks;
  std::set<ObjectId> locked;
  bench.server().forEach(bench.project() / "locks", [&](Json& lock) {
    if (!objects.contains(objectFrom(lock.at("object")))) return;
    locked.insert(objectFrom(lock.at("object")));
    locks.push_back(std::move(lock));
  });
  // A lock stands for the current version, and says nothing of a pinned older one (L2).
  const Versions current = bench.view().only(locked);
  std::vector<std::pair<VersionId, const Json*>> rising;
  for (const Json& lock : locks) {
    const auto& version = current.at(objectFrom(lock.at("object")));
    const auto node = version ? byVersion.find({version->object, version->number}) : byVersion.end();
    if (node == byVersion.end()) continue;
    // G3: a lock on part of a dataset is an intention on the whole.
    showLock(*node->second, lock, (lock.contains("layer") ? "intent-" : "") + textOf(lock, "mode"));
    rising.emplace_back(node->first, &lock);
  }
  while (!rising.empty()) {
    const auto [part, lock] = rising.back();
    rising.pop_back();
    for (auto [user, end] = users.equal_range(part); user != end; ++user) {
      if (showLock(*byVersion.at(user->second), *lock, "intent-" + textOf(*lock, "mode")))
        rising.emplace_back(user->second, lock);
    }
  }
}

void addUnresolvedPaths(Workbench& bench, const Route& workspace, Json& nodes) {
  std::vector<Json*> edges;
  std::set<ObjectId> objects;
  for (Json& node : nodes) {
    for (Json& edge : node.at("components")) {
      if (versionIdOf(edge) || !edge.contains("decided_by")) continue;
      edges.push_back(&edge);
      objects.insert(objectFrom(edge.at("object")));
    }
  }
  const Versions current = View(bench.server(), workspace).only(objects);
  for (Json* edge : edges) {
    const auto& version = current.at(objectFrom(edge->at("object")));
    (*edge)["path"] = version ? version->path : textOf(*edge, "object");
  }
  if (!objects.empty())
    note("The environment has no version of {}, so the tree is incomplete.", counted(objects.size(), "part"));
}

void addInnerProducts(Workbench& bench, const Route& workspace, Json& nodes) {
  std::vector<Json*> files;
  std::set<ObjectId> objects;
  for (Json& node : nodes) {
    if (!formats::canCompare(textOf(node, "path"))) continue;
    files.push_back(&node);
    objects.insert(objectFrom(node.at("object")));
  }
  StoredVersions versions = readStored(bench.server(), workspace, objects);
  for (Json* node : files) {
    const VersionId id = versionIdOf(*node).value();
    Stored& stored = versions[id.object];
    if (stored.version.number != id.number) {
      stored = storedFrom(
          bench.server().get(workspace / "objects" / id.object / "versions" / textOf(*node, "version")));
    }
    const Json summary = Json::parse(stored.record.summary);
    if (summary.contains("assembly") && summary.contains("truncated")) {
      note("'{}' has too many products to list, so those inside it are left out.", textOf(*node, "path"));
      continue;
    }
    Json products = innerProductsOf(summary, !stored.fromFile.empty());
    if (!products.empty()) (*node)["products"] = std::move(products);
  }
}

}  // namespace tranca::client
