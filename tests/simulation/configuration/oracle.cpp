#include "simulation/configuration/oracle.hpp"

#include <algorithm>

#include "tranca/workspace/baselines/baseline_reader.hpp"
#include "tranca/workspace/environments/environment_reader.hpp"

namespace tranca::workspace::simulation {
namespace {

using VersionsByObject = std::map<ObjectId, VersionId>;

VersionsByObject currentVersionsIn(const Snapshot& state, WorkspaceId workspace) {
  VersionsByObject current;
  for (const ObjectId object : state.objects) {
    const auto head = state.newest(workspace, object);
    if (head && !head->deleted) current[object] = head->version;
    const auto overlay = state.overlays.find({workspace, object});
    if (overlay != state.overlays.end()) current[object] = overlay->second.first;
  }
  return current;
}

std::optional<VersionId> versionAmong(const VersionsByObject& versions, ObjectId object) {
  return versions.contains(object) ? std::optional{versions.at(object)} : std::nullopt;
}

VersionsByObject listedInPages(const WorkspaceReader& reader, std::size_t limit) {
  VersionsByObject listed;
  for (std::optional<std::string> cursor = ""; cursor;) {
    const auto page = reader.objects({}, {limit, *cursor});
    for (const Version& version : page.items) {
      DEMAND(listed.emplace(version.id.object, version.id).second, "E2: {} is listed twice",
             toString(version.id.object));
      reader.tree(version.id.object);
    }
    cursor = page.next;
  }
  return listed;
}

void checkPropagated(const Action& action, const Snapshot& before, const Snapshot& after) {
  const WorkspaceId here = workspaceOf(action.transaction);
  for (const ObjectId object : before.objects) {
    const auto was = before.newest(here, object);
    const auto is = after.newest(here, object);
    const bool changed =
        was != is || (was && before.versions.at(was->version).state != after.versions.at(is->version).state);
    DEMAND(changed == (std::ranges::count(action.items, object, &Item::object) > 0),
           "C10: {} should {}have been rewritten", toString(object), changed ? "not " : "");
  }
  const auto tree = after.beneath(here, after.newest(here, action.target.object).value().version);
  // A deleted assembly, which an old version can lead to, cannot be written.
  if (std::ranges::any_of(tree, [&](VersionId id) { return after.newest(here, id.object)->deleted; })) return;
  for (const VersionId id : tree) {
    DEMAND(id.object != action.version.object || id == action.version, "C10: {} is still in the tree",
           nameOfVersion(id));
  }
}

}  // namespace

void ConfigurationOracle::follow(const Action& action, const Snapshot& before, const Snapshot& after,
                                 versioning::Database& database) {
  const CommitNumber last = versioning::EventStore(database).lastCommit();
  if (!commits_.contains(last)) commits_[last] = currentVersionsIn(after, publicWorkspace);
  if (action.op == Op::takeBaseline) recordBaseline(action.baseline, after);
  if (action.op == Op::dropBaseline) {
    baselines_.erase(action.baseline.name);
    protected_.erase(action.baseline.name);
  }
  if (action.op == Op::setEnvironment) environments_[action.environment.name] = action.environment;
  if (action.op == Op::dropEnvironment) environments_.erase(action.environment.name);
  if (action.op == Op::propagate) checkPropagated(action, before, after);
}

void ConfigurationOracle::recordBaseline(const BaselineOrder& order, const Snapshot& state) {
  Choice recorded = currentVersionsIn(state, publicWorkspace);
  if (order.object) {
    const VersionId root = recorded.at(*order.object);
    recorded.clear();
    for (const VersionId id : state.beneath(publicWorkspace, root)) recorded[id.object] = id;
    recorded[root.object] = root;
  }
  for (const auto& entry : recorded) {
    if (state.inHistory(publicWorkspace, entry.second)) protected_.emplace(order.name, entry.second);
  }
  DEMAND(baselines_.emplace(order.name, recorded).second, "B1: {} was taken twice", order.name);
}

ConfigurationOracle::Verdict ConfigurationOracle::lookUp(const std::string& name, ObjectId object,
                                                         const Choice& current, std::size_t depth) const {
  DEMAND(depth < environments_.size(), "E4: {} depends on itself", name);
  const Environment& environment = environments_.at(name);
  for (const EnvironmentEntry& entry : environment.entries) {
    if (entry.object != object) continue;
    if (entry.version) return VersionId{object, *entry.version};
    return Verdict{std::in_place, resolve(*entry.environment, object, current, depth + 1)};
  }
  for (const VersionSource& source : environment.includes) {
    if (source.kind == SourceKind::environment) {
      if (const Verdict verdict = lookUp(source.name, object, current, depth + 1)) return verdict;
    } else if (const auto version = versionAmong(baselines_.at(source.name), object)) {
      return *version;
    }
  }
  return std::nullopt;
}

std::optional<VersionId> ConfigurationOracle::resolve(const std::string& name, ObjectId object,
                                                      const Choice& current, std::size_t depth) const {
  if (const Verdict verdict = lookUp(name, object, current, depth)) return *verdict;
  const VersionSource& fallback = environments_.at(name).fallback;
  if (fallback.kind == SourceKind::none) return std::nullopt;
  if (fallback.kind == SourceKind::baseline) return versionAmong(baselines_.at(fallback.name), object);
  return versionAmong(fallback.kind == SourceKind::commit ? commits_.at(fallback.commit) : current, object);
}

void ConfigurationOracle::check(const Snapshot& state, versioning::Database& database, Dice& dice) const {
  for (const auto& [name, id] : protected_) {
    for (const WorkspaceId workspace : state.workspaces())
      DEMAND(state.inHistory(workspace, id), "B3: {} of {} was removed", nameOfVersion(id), name);
  }
  if (!dice.percent(10)) return;
  ProjectReader reader(database, {everyone.front(), Role::admin}, {});
  if (!baselines_.empty()) {
    const auto [name, recorded] = dice.pick(baselines_);
    DEMAND(listedInPages(BaselineReader(reader).workspace(publicWorkspace, name), 3) == recorded,
           "B2: {} has changed", name);
    BaselineReader(reader).compare(name);
  }
  if (environments_.empty()) return;
  const std::string name = dice.pick(environments_).first;
  const WorkspaceId workspace = dice.pick(state.workspaces());
  const Choice current = currentVersionsIn(state, workspace);
  Choice expected;
  for (const ObjectId object : state.objects) {
    const auto version = resolve(name, object, current);
    if (!version) continue;
    expected[object] = *version;
    const bool published = state.versions.at(*version).workspace == publicWorkspace;
    DEMAND(published || version == versionAmong(current, object), "P5: {} shows {}", name,
           nameOfVersion(*version));
  }
  DEMAND(listedInPages(EnvironmentReader(reader).workspace(workspace, name), 1 + dice.below(8)) == expected,
         "E2: {} shows other versions in {} than it should", name, toString(workspace));
}

}  // namespace tranca::workspace::simulation
