#include "tranca/workspace/environments/resolver.hpp"

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/versioning/configuration/environment_store.hpp"
#include "tranca/workspace/baselines/baseline_view.hpp"

namespace tranca::workspace {

Environment environmentNamed(Store& store, const std::string& name) {
  if (auto found = versioning::EnvironmentStore(store.connection).find(name)) return std::move(*found);
  refuse(ErrorCode::notFound, "This project has no environment '{}'. List the environments to find one.",
         name);
}

Environment withEntryPaths(Store& store, Environment environment) {
  for (EnvironmentEntry& entry : environment.entries)
    entry.path = store.versions.pathOf(store.heads.find(entry.object, publicWorkspace).value().version);
  std::ranges::stable_sort(environment.entries, {}, &EnvironmentEntry::path);
  return environment;
}

Resolver::Resolver(View workspace, const std::string& name) : workspace_(std::move(workspace)) {
  versioning::EnvironmentStore stored(store().connection);
  name_ = stored.storedName(name).value_or(name);
  for (std::vector<std::string> unread{name_}; !unread.empty();) {
    const std::string next = std::move(unread.back());
    unread.pop_back();
    if (environments_.contains(next)) continue;
    const Environment& environment = environments_[next] = environmentNamed(store(), next);
    for (const VersionSource& source : environment.includes) openSource(source);
    openSource(environment.fallback);
    for (std::string& used : stored.usedBy(next)) unread.push_back(std::move(used));
  }
}

void Resolver::openSource(const VersionSource& source) {
  if (source.kind == SourceKind::current) usesWorkspace_ = true;
  if (source.kind == SourceKind::commit) commits_.emplace(source.commit, View(store(), source.commit));
  if (source.kind == SourceKind::baseline && !baselines_.contains(source.name))
    baselines_.emplace(source.name, viewOfBaseline(store(), baselineNamed(store(), source.name)));
}

Resolution Resolver::resolve(ObjectId object) const {
  Searched searched;
  return resolveIn(environments_.at(name_), object, searched);
}

Resolution Resolver::resolveIn(const Environment& environment, ObjectId object, Searched& searched) const {
  auto found = lookUp(environment, object, searched);
  return found ? std::move(*found) : byDefault(environment, object);
}

// An environment that was searched had nothing, so it is passed over however many others include it.
std::optional<Resolution> Resolver::lookUp(const Environment& environment, ObjectId object,
                                           Searched& searched) const {
  if (!searched.insert(&environment).second) return std::nullopt;
  const auto entry = std::ranges::lower_bound(environment.entries, object, {}, &EnvironmentEntry::object);
  if (entry != environment.entries.end() && entry->object == object) {
    if (entry->version)
      return Resolution{headOf({object, *entry->version}), {DecisionKind::direct, environment.name}};
    Resolution found = resolveIn(environments_.at(entry->environment.value()), object, searched);
    found.decision = {
        .kind = DecisionKind::indirect, .environment = environment.name, .target = entry->environment};
    return found;
  }
  for (const VersionSource& source : environment.includes) {
    if (source.kind == SourceKind::baseline) {
      const auto head = baselines_.at(source.name).head(object);
      if (head && !head->deleted())
        return Resolution{head, {DecisionKind::baseline, environment.name, source.name}};
    } else if (auto found = lookUp(environments_.at(source.name), object, searched)) {
      found->decision.via.insert(found->decision.via.begin(), environment.name);
      return found;
    }
  }
  return std::nullopt;
}

Resolution Resolver::byDefault(const Environment& environment, ObjectId object) const {
  const VersionSource& source = environment.fallback;
  Resolution found{.decision = {DecisionKind::fallback, environment.name},
                   .current = source.kind == SourceKind::current};
  if (found.current) found.head = workspace_.head(object);
  if (source.kind == SourceKind::commit) found.head = commits_.at(source.commit).head(object);
  if (source.kind == SourceKind::baseline) {
    found.head = baselines_.at(source.name).head(object);
    found.decision.baseline = source.name;
  }
  return found;
}

Head Resolver::headOf(VersionId version) const {
  return Head::of(store().versions.get(version), publicWorkspace);
}

std::vector<const View*> Resolver::sources() const {
  std::vector<const View*> views;
  if (usesWorkspace_) views.push_back(&workspace_);
  for (const auto& entry : baselines_) views.push_back(&entry.second);
  for (const auto& entry : commits_) views.push_back(&entry.second);
  return views;
}

std::vector<Head> Resolver::directHeads() const {
  std::vector<Head> heads;
  for (const auto& [name, environment] : environments_) {
    for (const EnvironmentEntry& entry : environment.entries) {
      if (entry.version) heads.push_back(headOf({entry.object, *entry.version}));
    }
  }
  return heads;
}

}  // namespace tranca::workspace
