#include "tranca/client/remote/view.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

constexpr std::ptrdiff_t mostSingleReads = 100;

}  // namespace

std::set<ObjectId> View::remember(const Route& listing) {
  std::set<ObjectId> objects;
  server_->forEach(listing, versionFields(), [&](const Json& item) {
    RemoteVersion version = versionFrom(item);
    const ObjectId object = version.object;
    objects.insert(object);
    known_[object] = std::move(version);
  });
  return objects;
}

void View::readOne(ObjectId object) {
  try {
    known_[object] = versionFrom(server_->get(workspace_ / "objects" / object));
  } catch (const Failure& failure) {
    if (!failure.is(ErrorCode::notFound)) throw;
    // The same code answers for a project that one was shut out of, which must not look like a deletion.
    server_->get((workspace_ / "objects").with("limit", "1"));
    known_[object] = std::nullopt;
  }
}

Versions View::all() {
  if (!listed_) remember(workspace_ / "objects");
  listed_ = true;
  return known_;
}

Versions View::only(const std::set<ObjectId>& objects) {
  const auto isUnknown = [&](ObjectId object) { return !listed_ && !known_.contains(object); };
  if (std::ranges::count_if(objects, isUnknown) > mostSingleReads) all();
  Versions versions;
  for (const ObjectId object : objects) {
    if (isUnknown(object)) readOne(object);
    versions[object] = known_[object];
  }
  return versions;
}

void View::addUsed(const Use& use, std::set<ObjectId>& objects) {
  objects.insert(use.object);
  if (!use.pin) return;
  const Route tree = workspace_ / "objects" / use.object / "tree";
  const Json pinned = server_->get(tree.with("version", std::to_string(use.pin->value)));
  for (const Json& node : pinned.at("nodes")) objects.insert(objectFrom(node.at("object")));
}

Versions View::withParts(const std::set<ObjectId>& objects) {
  Versions versions;
  for (std::set<ObjectId> level = objects; !level.empty();) {
    std::set<ObjectId> below;
    for (auto& [object, version] : only(level)) {
      if (version) std::ranges::for_each(version->uses, [&](const Use& use) { addUsed(use, below); });
      versions[object] = std::move(version);
    }
    std::erase_if(below, [&](ObjectId object) { return versions.contains(object); });
    level = std::move(below);
  }
  return versions;
}

std::optional<ObjectId> View::objectAt(const std::string& path) {
  if (path.empty()) return std::nullopt;
  const auto found = remember((workspace_ / "objects").with("path", path));
  return found.empty() ? std::nullopt : std::optional(*found.begin());
}

std::set<ObjectId> View::objectsIn(const std::string& folder) {
  return remember(folder.empty() ? workspace_ / "objects"
                                 : (workspace_ / "objects").with("prefix", folder + '/'));
}

std::set<ObjectId> objectsOf(const Versions& versions) {
  std::set<ObjectId> objects;
  for (const auto& [object, version] : versions) objects.insert(objects.end(), object);
  return objects;
}

}  // namespace tranca::client
