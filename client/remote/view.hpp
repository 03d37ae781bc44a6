#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/server.hpp"

namespace tranca::client {

/// What objects are to become: a version, or nothing for one that has left the view.
using Versions = std::map<ObjectId, std::optional<RemoteVersion>>;

std::set<ObjectId> objectsOf(const Versions& versions);

/// Reads the current versions of one workspace. It remembers what it has read, so make a new one after a
/// write.
class View {
 public:
  View(Server& server, Route workspace) : server_(&server), workspace_(std::move(workspace)) {}

  const Route& route() const { return workspace_; }

  Versions all();
  /// These objects. A few are asked for one by one; for many, the workspace is listed.
  Versions only(const std::set<ObjectId>& objects);
  /// These objects and all that they use, at any depth.
  Versions withParts(const std::set<ObjectId>& objects);
  /// What a lock of this scope on these objects would cover.
  Versions cover(const std::set<ObjectId>& objects, Scope scope) {
    return scope == Scope::tree ? withParts(objects) : only(objects);
  }

  std::optional<ObjectId> objectAt(const std::string& path);
  /// The objects in a folder, at any depth; "" is the top folder.
  std::set<ObjectId> objectsIn(const std::string& folder);

 private:
  std::set<ObjectId> remember(const Route& listing);
  void readOne(ObjectId object);
  /// Adds the objects that `use` brings into a tree, as far as current versions do not show them.
  void addUsed(const Use& use, std::set<ObjectId>& objects);

  Server* server_;
  Route workspace_;
  Versions known_;
  bool listed_ = false;
};

}  // namespace tranca::client
