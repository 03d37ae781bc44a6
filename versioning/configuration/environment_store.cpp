#include "tranca/versioning/configuration/environment_store.hpp"

namespace tranca::versioning {

void EnvironmentStore::put(const Environment& environment) {
  const std::string& name = environment.name;
  erase(name);
  database_.run("INSERT INTO environments VALUES (?, ?, ?, ?, ?)", name, environment.description,
                environment.author, environment.updated, environment.revision);
  for (const EnvironmentEntry& entry : environment.entries) {
    database_.run("INSERT INTO environment_entries VALUES (?, ?, ?, ?)", name, entry.object, entry.version,
                  entry.environment);
  }
  auto sources = environment.includes;
  sources.push_back(environment.fallback);
  for (std::size_t position = 0; position < sources.size(); ++position) {
    const VersionSource& source = sources[position];
    database_.run("INSERT INTO environment_sources VALUES (?, ?, ?, ?, ?)", name, position, source.kind,
                  source.name, source.commit);
  }
}

void EnvironmentStore::erase(const std::string& name) {
  database_.run("DELETE FROM environments WHERE name = ?", name);
  database_.run("DELETE FROM environment_entries WHERE environment = ?", name);
  database_.run("DELETE FROM environment_sources WHERE environment = ?", name);
}

std::optional<Environment> EnvironmentStore::find(const std::string& name) {
  Rows row = database_.query("SELECT * FROM environments WHERE name = ?", name);
  if (!row.next()) return std::nullopt;
  Environment found;
  row.read(found.name, found.description, found.author, found.updated, found.revision);
  Rows entries = database_.query(
      "SELECT object, number, target FROM environment_entries WHERE environment = ? ORDER BY object",
      found.name);
  while (entries.next()) {
    EnvironmentEntry& entry = found.entries.emplace_back();
    entries.read(entry.object, entry.version, entry.environment);
  }
  Rows sources = database_.query(
      "SELECT kind, name, commit_number FROM environment_sources WHERE environment = ? ORDER BY position",
      found.name);
  while (sources.next()) {
    VersionSource& source = found.includes.emplace_back();
    sources.read(source.kind, source.name, source.commit);
  }
  found.fallback = found.includes.back();
  found.includes.pop_back();
  return found;
}

std::optional<std::string> EnvironmentStore::storedName(const std::string& name) {
  return database_.value<std::string>("SELECT name FROM environments WHERE name = ?", name);
}

std::vector<std::string> EnvironmentStore::names(const std::string& after, std::size_t limit) {
  return database_.column<std::string>("SELECT name FROM environments WHERE name > ? ORDER BY name LIMIT ?",
                                       after, limit);
}

std::size_t EnvironmentStore::count() {
  return database_.value<std::size_t>("SELECT count(*) FROM environments").value();
}

std::vector<std::string> EnvironmentStore::usedBy(const std::string& name) {
  return database_.column<std::string>(
      "SELECT name FROM environment_sources WHERE environment = ?1 AND kind = ?2 UNION"
      " SELECT target FROM environment_entries WHERE environment = ?1 AND target IS NOT NULL",
      name, SourceKind::environment);
}

std::vector<std::string> EnvironmentStore::naming(SourceKind kind, const std::string& name) {
  return database_.column<std::string>(
      "SELECT environment FROM environment_sources WHERE kind = ?1 AND name = ?2 UNION"
      " SELECT environment FROM environment_entries WHERE ?1 = ?3 AND target = ?2",
      kind, name, SourceKind::environment);
}

}  // namespace tranca::versioning
