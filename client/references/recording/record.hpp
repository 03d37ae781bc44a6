#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tranca/client/references/resolving/catalogue.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/server.hpp"

// What was read from a file, as a version keeps it in its components and its attribute `tranca`.
namespace tranca::client {

/// A reference, and what it was found to mean.
struct Naming {
  formats::Reference reference;
  std::vector<ObjectId> objects;
  std::vector<const Listed*> unstored;  ///< Targets that have no id yet.
  bool companion = false;               ///< It belongs with the file by its name, and is not written in it.
  bool cycle = false;                   ///< A target was left out, since it leads back to the file.

  /// Whether a file that is added later could be a target.
  bool open() const { return reference.target == formats::Target::folder || (objects.empty() && !cycle); }
};

struct Record {
  std::vector<Naming> namings;
  std::string summary = "{}";
  /// Components from the file whose namings did not fit in the attribute.
  std::set<ObjectId> unlisted;

  /// Moves the `unstored` targets, which have ids by now, to the `objects`.
  void takeStoredTargets();
};

/// A version with all that a write to its structure must preserve.
struct Stored {
  RemoteVersion version;
  std::vector<Component> components;
  std::string otherAttributes = "{}";
  std::string etag;
  std::string transaction;
  Record record;
  std::set<ObjectId> fromFile;  ///< The components that are not hand-made.
  bool newerFormat = false;     ///< A later client wrote the record, so it is not ours to replace.
};

using StoredVersions = std::map<ObjectId, Stored>;

Stored storedFrom(const Json& version);
/// The current versions of those of `objects` that the workspace has.
StoredVersions readStored(Server& server, const Route& workspace, const std::set<ObjectId>& objects);
/// The current versions that have one of `objects` as a component.
StoredVersions readUsers(Server& server, const Route& workspace, const std::set<ObjectId>& objects);

/// The components of `before` once its file says `record`. Pins and hand-made components stay.
std::vector<Component> componentsAfter(const Stored& before, const Record& record);
/// Gives a batch operation those components, and the attributes to go with them.
void putRecord(Json& operation, const Stored& before, const Record& record);

}  // namespace tranca::client
