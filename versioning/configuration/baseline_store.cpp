#include "tranca/versioning/configuration/baseline_store.hpp"

namespace tranca::versioning {
namespace {

std::vector<Baseline> readBaselines(Rows rows) {
  std::vector<Baseline> baselines;
  while (rows.next()) {
    Baseline& b = baselines.emplace_back();
    VersionId root;
    rows.read(b.id, b.name, b.description, b.commit, root.object, root.number, b.path, b.author, b.created);
    if (b.path) b.root = root;
  }
  return baselines;
}

Head readBaselineMember(const Rows& rows) {
  Head head;
  rows.read(head.version.object, head.version.number, head.key, head.assembly);
  return head;
}

}  // namespace

BaselineId BaselineStore::insert(const Baseline& baseline, const std::vector<Head>& members) {
  const auto& root = baseline.root;
  const BaselineId id{database_.insert(
      "INSERT INTO baselines (name, description, commit_number, root_object, root_number, author, created)"
      " VALUES (?, ?, ?, ?, ?, ?, ?)",
      baseline.name, baseline.description, baseline.commit, root ? std::optional{root->object} : std::nullopt,
      root ? std::optional{root->number} : std::nullopt, baseline.author, baseline.created)};
  for (const Head& head : members) {
    database_.run("INSERT INTO baseline_members VALUES (?, ?, ?, ?, ?)", id, head.object(),
                  head.version.number, head.key, head.assembly);
  }
  return id;
}

void BaselineStore::erase(BaselineId id) {
  database_.run("UPDATE baselines SET deleted = 1 WHERE id = ?", id);
  database_.run("DELETE FROM baseline_members WHERE baseline = ?", id);
}

std::optional<Baseline> BaselineStore::find(const std::string& name) {
  const auto found = readBaselines(database_.query(
      "SELECT b.id, name, description, commit_number, root_object, root_number, path, b.author, b.created"
      " FROM baselines b LEFT JOIN versions ON object = root_object AND number = root_number"
      " WHERE name = ? AND NOT deleted",
      name));
  if (found.empty()) return std::nullopt;
  return found.front();
}

bool BaselineStore::wasUsed(const std::string& name) {
  return database_.value<int>("SELECT 1 FROM baselines WHERE name = ?", name).has_value();
}

std::vector<Baseline> BaselineStore::list(BaselineId before, std::size_t limit) {
  return readBaselines(database_.query(
      "SELECT b.id, name, description, commit_number, root_object, root_number, path, b.author, b.created"
      " FROM baselines b LEFT JOIN versions ON object = root_object AND number = root_number"
      " WHERE b.id < ? AND NOT deleted ORDER BY b.id DESC LIMIT ?",
      before, limit));
}

std::optional<Head> BaselineStore::member(BaselineId id, ObjectId object) {
  Rows rows = database_.query(
      "SELECT object, number, path_key, assembly FROM baseline_members WHERE baseline = ? AND object = ?", id,
      object);
  if (!rows.next()) return std::nullopt;
  return readBaselineMember(rows);
}

void BaselineStore::scanMembers(BaselineId id, const PathPosition& first, const HeadStore::Visitor& visit) {
  Rows rows = database_.query(
      "SELECT object, number, path_key, assembly FROM baseline_members"
      " WHERE baseline = ?1 AND path_key >= ?2 AND (path_key > ?2 OR object >= ?3) ORDER BY path_key, object",
      id, first.key, first.object);
  while (rows.next() && visit(readBaselineMember(rows))) continue;
}

std::vector<Removal> BaselineStore::pendingRemovals() {
  std::vector<Removal> removals;
  for (Rows rows = database_.query("SELECT object, number, workspace FROM removals"); rows.next();) {
    Removal& removal = removals.emplace_back();
    rows.read(removal.version.object, removal.version.number, removal.workspace);
  }
  return removals;
}

std::vector<std::string> BaselineStore::recording(VersionId version) {
  return database_.column<std::string>(
      "SELECT name FROM baselines b WHERE NOT deleted AND iif(root_object IS NULL,"
      " EXISTS (SELECT 1 FROM heads WHERE object = ?1 AND workspace = 0 AND number = ?2"
      "  AND path_key IS NOT NULL AND since <= b.commit_number) OR"
      " EXISTS (SELECT 1 FROM past_heads WHERE object = ?1 AND until > b.commit_number AND number = ?2"
      "  AND path_key IS NOT NULL AND since <= b.commit_number),"
      " id IN (SELECT baseline FROM baseline_members WHERE object = ?1 AND number = ?2)) ORDER BY id",
      version.object, version.number);
}

}  // namespace tranca::versioning
