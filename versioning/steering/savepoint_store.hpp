#pragma once

#include <string>
#include <vector>

#include "tranca/model/gis/feature.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

using SavepointId = Id<struct SavepointTag>;

/// A workspace's change to one object.
struct SavedObject {
  VersionId head;
  bool deleted = false;
  std::vector<VersionNumber> versions;  ///< The live ones, oldest first.
  std::vector<VersionNumber> removed;   ///< C7: of workspaces above.

  bool operator==(const SavedObject&) const = default;
};

struct SavedLink {
  LinkId id;
  VersionId a;
  VersionId b;
};

/// U1: what a workspace had of its own. All that it names is sealed, so the names are enough.
struct SavedWork {
  std::vector<SavedObject> objects;
  std::vector<ChangesetId> changesets;
  std::vector<SavedLink> links;
  std::vector<LinkId> linkRemovals;
};

struct SavepointRecord {
  SavepointId id;
  std::string name;
  Time created;
};

class SavepointStore {
 public:
  explicit SavepointStore(Database& database) : database_(database) {}

  void insert(TransactionId transaction, const std::string& name, Time now, const SavedWork& work);
  /// Oldest first.
  std::vector<SavepointRecord> of(TransactionId transaction);
  SavedWork work(SavepointId id);
  void setWork(SavepointId id, const SavedWork& work);
  void erase(SavepointId id);
  /// All that are newer than `last`.
  void eraseAfter(TransactionId transaction, SavepointId last = {});

 private:
  Database& database_;
};

}  // namespace tranca::versioning
