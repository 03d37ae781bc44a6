#include "tranca/workspace/environments/environment_desk.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "tranca/model/error.hpp"
#include "tranca/versioning/configuration/environment_store.hpp"
#include "tranca/workspace/baselines/baseline_view.hpp"
#include "tranca/workspace/baselines/naming.hpp"
#include "tranca/workspace/environments/resolver.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/view/past.hpp"

namespace tranca::workspace {
namespace {

using versioning::EnvironmentStore;

/// Also bounds how deep a Resolver recurses.
constexpr std::size_t mostEnvironments = 1000;

void requireKeeperOf(const Access& access, const Environment& environment) {
  if (environment.author == access.actor().name) return;
  access.requireRole(Role::lead,
                     fmt::format("change {}'s environment '{}'", environment.author.text, environment.name));
}

void requireEnvironmentBase(const std::optional<Environment>& before, std::optional<std::int64_t> base) {
  if (!base || *base == (before ? before->revision : 0)) return;
  if (*base == 0) {
    refuse(ErrorCode::alreadyExists,
           "This project has an environment '{}'. Change it, or choose another name.", before->name);
  }
  refuse(ErrorCode::staleVersion,
         "The environment was {} since you read it. Read it again before you set it.",
         before ? "changed" : "deleted");
}

/// Tests what a definition names, and spells each name as it is stored.
class DefinitionCheck {
 public:
  DefinitionCheck(Store& store, const Environment& environment) : store_(store), own_(environment.name) {}

  void entries(std::vector<EnvironmentEntry>& all) {
    std::set<ObjectId> seen;
    for (EnvironmentEntry& entry : all) {
      const std::string path = publicPathOf(entry.object);
      if (!seen.insert(entry.object).second)
        refuse(ErrorCode::invalidRequest, "'{}' has two entries. Keep one of them.", path);
      if (entry.version.has_value() == entry.environment.has_value())
        refuse(ErrorCode::invalidRequest,
               "The entry for '{}' needs a version or an environment. Give just one.", path);
      if (entry.environment) {
        spell(*entry.environment);
      } else if (!wasPublic({entry.object, *entry.version})) {
        refuse(ErrorCode::notFound, "'{}' has no public version {}. Check it in first, or name another.",
               path, entry.version->value);
      }
    }
  }

  void source(VersionSource& named) {
    if (named.kind == SourceKind::environment) spell(named.name);
    if (named.kind == SourceKind::baseline) named.name = baselineNamed(store_, named.name).name;
    if (named.kind == SourceKind::commit) viewAtCommit(store_, named.commit);
  }

 private:
  std::string publicPathOf(ObjectId object) {
    if (const auto head = store_.heads.find(object, publicWorkspace))
      return store_.versions.pathOf(head->version);
    refuse(ErrorCode::notFound,
           "An environment names only public objects, and {} is not one. Check it in to public first.",
           toString(object));
  }

  bool wasPublic(VersionId version) {
    const auto placement = store_.versions.placement(version);
    return placement && wasEverPublic(*placement);
  }

  // Its own name passes here, to be refused as a cycle.
  void spell(std::string& name) {
    const auto stored = EnvironmentStore(store_.connection).storedName(name);
    name = foldCase(name) == foldCase(own_) ? own_ : stored ? *stored : environmentNamed(store_, name).name;
  }

  Store& store_;
  std::string own_;
};

/// E4. The others had no cycle, so any must pass through `name`. The shortest is reported.
void requireNoEnvironmentCycle(EnvironmentStore& stored, const std::string& name) {
  std::map<std::string, std::string> reachedFrom;
  for (std::deque<std::string> unread{name}; !unread.empty() && !reachedFrom.contains(name);
       unread.pop_front()) {
    for (const std::string& used : stored.usedBy(unread.front())) {
      if (reachedFrom.emplace(used, unread.front()).second) unread.push_back(used);
    }
  }
  if (!reachedFrom.contains(name)) return;
  std::vector<std::string> cycle{name};
  for (auto step = reachedFrom.at(name); step != name; step = reachedFrom.at(step))
    cycle.insert(cycle.begin() + 1, step);
  refuse(ErrorCode::cycle, {.cycle = cycle},
         "The environment would depend on itself: {} -> {}. Take out one of these entries or includes.",
         fmt::format("{}", fmt::join(cycle, " -> ")), name);
}

}  // namespace

Environment EnvironmentDesk::set(Environment environment, std::optional<std::int64_t> base) {
  const Access& access = context_.access.value();
  access.requireRole(Role::designer, "set an environment");
  requireConfigurationName("environment", environment.name);
  EnvironmentStore stored(context_.store.connection);
  const auto before = stored.find(environment.name);
  requireEnvironmentBase(before, base);
  if (before) {
    requireKeeperOf(access, *before);
    environment.name = before->name;
  } else if (stored.count() >= mostEnvironments) {
    refuse(ErrorCode::tooLarge, "A project can have {} environments. Delete one first.", mostEnvironments);
  }
  environment.author = before ? before->author : access.actor().name;
  environment.revision = before ? before->revision + 1 : 1;
  environment.updated = context_.now;

  DefinitionCheck check(context_.store, environment);
  check.entries(environment.entries);
  for (VersionSource& source : environment.includes) check.source(source);
  check.source(environment.fallback);
  stored.put(environment);
  requireNoEnvironmentCycle(stored, environment.name);
  context_.log(EventType::environment, {}).facts["name"] = environment.name;
  return withEntryPaths(context_.store, environmentNamed(context_.store, environment.name));
}

void EnvironmentDesk::erase(const std::string& name) {
  context_.access->requireRole(Role::designer, "delete an environment");
  const Environment environment = environmentNamed(context_.store, name);
  requireKeeperOf(*context_.access, environment);
  EnvironmentStore stored(context_.store.connection);
  if (const auto users = stored.naming(SourceKind::environment, environment.name); !users.empty()) {
    refuse(ErrorCode::inUse,
           "The environment '{}' is used by the environment {}. Take it out of there first.",
           environment.name, firstNameAndCount(users));
  }
  stored.erase(environment.name);
  context_.log(EventType::environment, {}).facts = {{"name", environment.name}, {"deleted", "true"}};
}

}  // namespace tranca::workspace
