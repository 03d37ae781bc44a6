#include "tranca/versioning/upkeep/expiry.hpp"

#include <set>
#include <string>

#include "tranca/versioning/steering/savepoint_store.hpp"

namespace tranca::versioning {
namespace {

/// What a rollback could bring back.
struct Revivable {
  explicit Revivable(Database& database) {
    for (const auto id : database.column<SavepointId>("SELECT id FROM savepoints")) {
      const SavedWork work = SavepointStore(database).work(id);
      changesets.insert(work.changesets.begin(), work.changesets.end());
      for (const SavedObject& object : work.objects) {
        versions.insert(object.head);
        for (const VersionNumber number : object.versions) versions.insert({object.head.object, number});
      }
    }
  }

  std::set<VersionId> versions;
  std::set<ChangesetId> changesets;
};

}  // namespace

void setRetention(Database& database, Duration discardedKept) {
  // A start must need no room on the disk.
  if (retentionOf(database) != discardedKept)
    database.run("INSERT OR REPLACE INTO retention VALUES (1, ?)", discardedKept.count());
}

std::optional<Duration> retentionOf(Database& database) {
  return database.value<Duration>("SELECT discarded FROM retention");
}

void noteUploads(Database& database, const std::vector<Content>& files, Time now) {
  std::string hashes;
  for (const Content& file : files) hashes += file.sha256.view();
  if (!hashes.empty()) database.run("INSERT INTO uploads VALUES (NULL, ?, ?)", now, Blob{hashes});
}

std::vector<Digest> uploadedContent(Database& database) {
  constexpr std::size_t width = sizeof(Digest::bytes);
  std::vector<Digest> all;
  for (Rows rows = database.query("SELECT contents FROM uploads"); rows.next();) {
    for (auto hashes = rows.get<std::string_view>(0); hashes.size() >= width; hashes.remove_prefix(width))
      hashes.copy(all.emplace_back().bytes.data(), width);
  }
  return all;
}

void forgetUploads(Database& database, Time before) {
  database.run("DELETE FROM uploads WHERE time < ?", before);
}

std::int64_t forgetVersions(Database& database, Time before) {
  const Revivable revivable(database);
  std::vector<VersionId> expired;
  for (Rows rows = database.query(
           "SELECT object, number FROM versions v WHERE workspace <> 0 AND status = 3 AND discarded > 0"
           " AND discarded < ? AND NOT EXISTS (SELECT 1 FROM heads WHERE object = v.object AND number = "
           "v.number)",
           before);
       rows.next();) {
    const VersionId id{rows.get<ObjectId>(0), rows.get<VersionNumber>(1)};
    if (!revivable.versions.contains(id)) expired.push_back(id);
  }
  for (const VersionId id : expired) {
    database.run(
        "UPDATE versions SET discarded = 0, sha256 = NULL, size = NULL, state = NULL"
        " WHERE object = ? AND number = ?",
        id.object, id.number);
  }
  return std::ssize(expired);
}

std::int64_t forgetFeatures(Database& database, Time before) {
  const Revivable revivable(database);
  std::int64_t count = 0;
  for (const auto id : database.column<ChangesetId>("SELECT id FROM changesets WHERE workspace <> 0 AND "
                                                    "status = 3 AND discarded > 0 AND discarded < ?",
                                                    before)) {
    if (revivable.changesets.contains(id)) continue;
    database.run("DELETE FROM feature_areas WHERE id IN (SELECT id FROM features WHERE changeset = ?)", id);
    // Each row stays as a mark: a working copy that had the feature learns from it that it is gone.
    count += database.run(
        "UPDATE features SET gone = 1, geometry = NULL, fields = NULL WHERE changeset = ? AND NOT gone", id);
    database.run("UPDATE changesets SET discarded = 0 WHERE id = ?", id);
  }
  return count;
}

}  // namespace tranca::versioning
