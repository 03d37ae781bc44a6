#include "tranca/versioning/upkeep/row_checks.hpp"

#include <algorithm>
#include <exception>
#include <map>
#include <set>

#include "tranca/model/error.hpp"
#include "tranca/versioning/steering/savepoint_store.hpp"
#include "tranca/versioning/store.hpp"
#include "tranca/versioning/upkeep/row_rules.hpp"

namespace tranca::versioning {
namespace {

void applyRowRule(Database& database, const RowRule& rule, std::vector<Fault>& faults) {
  std::set<VersionId> affected;
  std::size_t count = 0;
  for (Rows rows = database.query(rule.offenders); rows.next(); ++count) {
    if (const auto object = rows.get<std::optional<ObjectId>>(0))
      affected.insert({*object, rows.get<VersionNumber>(1)});
  }
  if (count > 0)
    faults.push_back({fmt::format("{} ({} found).", rule.breach, count), {affected.begin(), affected.end()}});
}

/// Whether `refs` and the heads say of the version what its own state does.
bool isIndexedRightly(Store& store, const Version& version) {
  for (const Head& head : store.heads.of(version.id.object)) {
    if (head.version != version.id || head.deleted()) continue;
    if (head.key != version.state.path.key() || head.assembly == version.state.components.empty())
      return false;
  }
  return !version.live() || std::ranges::all_of(version.state.components, [&](const Component& part) {
    return store.connection
        .value<int>("SELECT 1 FROM refs WHERE part = ? AND pinned = ? AND object = ? AND number = ?",
                    part.object, part.version.value_or(VersionNumber{}), version.id.object, version.id.number)
        .has_value();
  });
}

void checkVersionRows(Store& store, std::vector<Fault>& faults) {
  std::map<std::string, std::vector<VersionId>> found;
  for (Rows rows = store.connection.query("SELECT object, number FROM versions"); rows.next();) {
    const VersionId id{rows.get<ObjectId>(0), rows.get<VersionNumber>(1)};
    try {
      if (!isIndexedRightly(store, store.versions.get(id)))
        found["The index of paths or references disagrees with a version."].push_back(id);
    } catch (const std::exception& failure) {
      found[fmt::format("The state of a version cannot be read: {}", failure.what())].push_back(id);
    }
  }
  for (auto& [what, versions] : found) faults.push_back({what, std::move(versions)});
}

/// Calls `decode` with the id of each row that `ids` selects.
template <class IdType, class Decode>
void checkDecodes(Database& database, std::string_view kind, Sql ids, std::vector<Fault>& faults,
                  Decode decode) {
  for (Rows rows = database.query(ids); rows.next();) {
    try {
      decode(rows.get<IdType>(0));
    } catch (const std::exception& failure) {
      faults.push_back({fmt::format("The {} in row {} cannot be read: {}", kind, rows.get<std::int64_t>(0),
                                    failure.what())});
    }
  }
}

void checkArchives(Store& store, std::vector<Fault>& faults) {
  Database& database = store.connection;
  checkDecodes<EventSeq>(database, "event", "SELECT seq FROM events", faults,
                         [&](EventSeq seq) { store.log.after(EventSeq{seq.value - 1}, 1); });
  checkDecodes<LoanId>(database, "loan", "SELECT id FROM loans", faults,
                       [&](LoanId id) { store.loans.find(id); });
  checkDecodes<SavepointId>(database, "savepoint", "SELECT id FROM savepoints", faults,
                            [&](SavepointId id) { SavepointStore(database).work(id); });
  checkDecodes<SchemaId>(database, "schema of a layer", "SELECT id FROM schemas WHERE definition IS NOT NULL",
                         faults, [&](SchemaId id) { store.layers.schema(id); });
  checkDecodes<RowId>(database, "feature", "SELECT id FROM features WHERE NOT gone", faults,
                      [&](RowId id) { store.features.stateOf(id); });
}

}  // namespace

std::vector<Fault> checkPages(Database& database) {
  std::vector<Fault> faults;
  try {
    for (const auto& line : database.column<std::string>("PRAGMA integrity_check(10)")) {
      if (line != "ok") faults.push_back({fmt::format("The database is damaged: {}.", line)});
    }
  } catch (const Error& error) {
    faults.push_back({error.what()});
  }
  return faults;
}

std::vector<Fault> checkRows(Database& database) {
  std::vector<Fault> faults;
  for (const RowRule& rule : rowRules) applyRowRule(database, rule, faults);
  Store store(database);
  checkVersionRows(store, faults);
  checkArchives(store, faults);
  return faults;
}

void forEachLiveVersion(Database& database, const std::function<void(VersionId, WorkspaceId)>& visit) {
  for (Rows rows =
           database.query("SELECT object, number, workspace FROM versions WHERE status < 3 AND held_as = 0");
       rows.next();) {
    visit({rows.get<ObjectId>(0), rows.get<VersionNumber>(1)}, rows.get<WorkspaceId>(2));
  }
}

}  // namespace tranca::versioning
