#include "tranca/client/references/connecting.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/references/families.hpp"
#include "tranca/client/references/recording/closed_versions.hpp"
#include "tranca/client/references/recording/write.hpp"
#include "tranca/client/references/resolving/resolver.hpp"
#include "tranca/client/references/warning.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

Write rewriteOf(const Entry& entry, const Stored& stored) {
  Write write = writeTo(entry);
  write.record = stored.record;
  write.before = stored;
  return write;
}

/// The components that `write` would add.
std::set<ObjectId> gainsOf(const Write& write) {
  std::set<ObjectId> gains;
  for (const Component& component : componentsAfter(*write.before, *write.record))
    gains.insert(component.object);
  for (const Component& component : write.before->components) gains.erase(component.object);
  return gains;
}

void resolveAgain(Resolver& resolver, Write& write) {
  std::vector<Naming>& namings = write.record->namings;
  std::erase_if(namings, [](const Naming& naming) { return naming.companion; });
  for (Naming& naming : namings) {
    if (!naming.open() || !resolver.knows(naming.reference, write.path)) continue;
    const Lookup lookup = resolver.find(naming.reference, write.path);
    if (lookup.outcome != Lookup::Outcome::found) continue;
    std::set<ObjectId> known(naming.objects.begin(), naming.objects.end());
    known.insert(*write.object);
    for (const Listed* file : lookup.files) {
      if (!known.contains(*file->object)) naming.objects.push_back(*file->object);
    }
  }
  std::ranges::move(resolver.companionsOf(write.path), std::back_inserter(namings));
}

/// The current versions of the folder's files that could gain a component.
StoredVersions candidatesFor(Workbench& bench, const std::set<ObjectId>& touched,
                             const std::set<ObjectId>& named, const std::set<ObjectId>& justRead) {
  const State& state = bench.state();
  const std::set<ObjectId> relatives = withFamilies(state, touched);
  std::set<std::string_view> mains;
  for (const Family& family : trackedFamilies(state)) mains.insert(family.front());
  ClosedVersions closed(bench.folder());
  std::set<ObjectId> unknown;
  for (const auto& [object, entry] : state.entries) {
    if (justRead.contains(object)) continue;
    if (mains.contains(entry.path)
            ? relatives.contains(object)
            : formats::hasReader(entry.path) && (named.contains(object) || !closed.has(entry)))
      unknown.insert(object);
  }
  StoredVersions versions = readStored(bench.server(), bench.workspace(), unknown);
  for (auto& [object, stored] : versions) {
    // A cycle may have run through work that is gone by now, so a file that the user names tries again.
    for (Naming& naming : stored.record.namings) naming.cycle = naming.cycle && !named.contains(object);
  }
  std::erase_if(versions, [&](const auto& each) {
    const auto& [object, stored] = each;
    const Entry& entry = state.entries.at(object);
    if (stored.newerFormat) return true;
    if (mains.contains(entry.path) || std::ranges::any_of(stored.record.namings, &Naming::open)) return false;
    if (stored.version.number == entry.base.version) closed.add(entry);
    return true;
  });
  closed.save(state);
  return versions;
}

/// Applies as many of `writes` as the server takes, and returns their versions.
Json applyWhatIsFree(Workbench& bench, std::vector<Write> writes) {
  while (!writes.empty()) {
    Json operations = Json::array();
    for (const Write& write : writes) operations.push_back(operationOf(write));
    try {
      return applyBatch(bench, std::move(operations));
    } catch (const Failure& failure) {
      const auto index = refusedOperation(failure, writes.size());
      if (!index) throw;
      Write& write = writes[*index];
      if (failure.is(ErrorCode::staleVersion) && adoptOwnVersions(bench, {&write, 1})) continue;
      if (!dropRefusedReference(bench.report(), failure, write)) {
        warnOf(bench.report(), Flaw::notConnected, write.path, "",
               fmt::format("'{}' names a file that is now there, and is not connected to it. {} When that is "
                           "settled, 'tranca add {}' connects it.",
                           write.path, failure.what(), shellWord(write.path)));
      } else if (!gainsOf(write).empty()) {
        continue;
      }
      writes.erase(writes.begin() + static_cast<std::ptrdiff_t>(*index));
    }
  }
  return Json::array();
}

bool stillLeadsThere(Resolver& resolver, const std::string& from, const Naming& naming) {
  if (naming.companion) {
    const auto isIt = [&](const Naming& companion) { return companion.objects == naming.objects; };
    return std::ranges::any_of(resolver.companionsOf(from), isIt);
  }
  const Lookup lookup = resolver.find(naming.reference, from);
  if (lookup.outcome != Lookup::Outcome::found) return false;
  return naming.reference.target == formats::Target::folder || lookup.files[0]->object == naming.objects[0];
}

}  // namespace

void connectArrivals(Workbench& bench, const std::set<ObjectId>& arrived, const std::set<ObjectId>& named,
                     const std::set<ObjectId>& justRead) {
  std::set<ObjectId> touched = named;
  touched.insert(arrived.begin(), arrived.end());
  const StoredVersions candidates = candidatesFor(bench, touched, named, justRead);
  if (candidates.empty()) return;
  Resolver resolver(bench);
  std::vector<Write> writes;
  for (const auto& [object, stored] : candidates) {
    Write write = rewriteOf(bench.state().entries.at(object), stored);
    resolveAgain(resolver, write);
    const bool asked = named.contains(object);
    if (std::ranges::any_of(gainsOf(write), [&](ObjectId part) { return asked || arrived.contains(part); }))
      writes.push_back(std::move(write));
  }
  const Json versions = applyWhatIsFree(bench, std::move(writes));
  for (const auto& [object, version] : versionsFrom(versions)) {
    Entry& entry = bench.state().entries.at(object);
    entry.adopt(version.value());
    bench.report().line("Connected {} to what it names.", entry.path);
  }
  if (!versions.empty()) refreshLocks(bench);
}

void warnOfOldPaths(Workbench& bench, const std::set<ObjectId>& moved) {
  std::set<ObjectId> naming = moved;
  std::erase_if(naming, [&](ObjectId object) {
    const auto entry = bench.state().entries.find(object);
    return entry == bench.state().entries.end() || !mayNameOthers(entry->second.path);
  });
  StoredVersions files = readUsers(bench.server(), bench.workspace(), moved);
  files.merge(readStored(bench.server(), bench.workspace(), naming));
  if (files.empty()) return;
  Resolver resolver(bench);
  const auto hasMoved = [&](ObjectId object) { return moved.contains(object); };
  for (const auto& [object, stored] : files) {
    const std::string& path = stored.version.path;
    for (const Naming& each : stored.record.namings) {
      const bool targetMoved = std::ranges::any_of(each.objects, hasMoved);
      if (each.objects.empty() || !(targetMoved || hasMoved(object)) || stillLeadsThere(resolver, path, each))
        continue;
      warnOf(bench.report(), Flaw::oldPath, path, each.reference.text,
             fmt::format("'{}' still names '{}', which {}. Correct that in your design tool.", path,
                         each.reference.text,
                         targetMoved ? "has moved" : "it does not find from its new place"));
    }
  }
}

Json operationsToDetach(Workbench& bench, const std::set<ObjectId>& leaving) {
  Json operations = Json::array();
  for (const auto& [object, stored] : readUsers(bench.server(), bench.workspace(), leaving)) {
    const auto entry = bench.state().entries.find(object);
    if (leaving.contains(object) || entry == bench.state().entries.end()) continue;
    Write write = rewriteOf(entry->second, stored);
    std::size_t detached = 0;
    for (Naming& naming : write.record->namings) {
      if (naming.reference.target == formats::Target::folder)
        detached += std::erase_if(naming.objects, [&](ObjectId part) { return leaving.contains(part); });
    }
    if (detached > 0) operations.push_back(operationOf(write));
  }
  return operations;
}

}  // namespace tranca::client
