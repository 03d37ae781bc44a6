#include "tranca/client/references/recording/write.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/references/resolving/spelling.hpp"
#include "tranca/client/references/warning.hpp"

namespace tranca::client {
namespace {

/// The height of each write above the new files that it names. Without recursion: a chain can be long.
class Heights {
 public:
  Heights(Report& report, std::vector<Write>& writes)
      : report_(&report), writes_(&writes), heights_(writes.size()), progress_(writes.size()) {
    for (std::size_t index = 0; index < writes.size(); ++index) indexes_[writes[index].listed] = index;
    for (std::size_t index = 0; index < writes.size(); ++index) descendFrom(index);
  }

  std::size_t of(std::size_t index) const { return heights_[index]; }

 private:
  enum class Visit { none, begun, done };

  void descendFrom(std::size_t root) {
    for (std::vector<std::size_t> stack{root}; !stack.empty();) {
      const std::size_t index = stack.back();
      if (progress_[index] == Visit::none) {
        progress_[index] = Visit::begun;
        const std::vector<std::size_t> parts = partsOf(index);
        for (const std::size_t part : parts) stack.push_back(part);
        continue;
      }
      stack.pop_back();
      if (progress_[index] == Visit::done) continue;
      for (const std::size_t part : partsOf(index))
        heights_[index] = std::max(heights_[index], heights_[part] + 1);
      progress_[index] = Visit::done;
    }
  }

  /// Leaves out those that are on the way down to `index`.
  std::vector<std::size_t> partsOf(std::size_t index) {
    Write& write = (*writes_)[index];
    std::vector<std::size_t> parts;
    if (!write.record) return parts;
    for (Naming& naming : write.record->namings) {
      std::erase_if(naming.unstored, [&](const Listed* target) {
        if (progress_[indexes_.at(target)] != Visit::begun) return false;
        warnOf(*report_, Flaw::cycle, write.path, naming.reference.text,
               fmt::format("'{}' names '{}', which leads back to it. That reference is not recorded.",
                           write.path, target->path));
        naming.cycle = true;
        return true;
      });
      for (const Listed* target : naming.unstored) parts.push_back(indexes_.at(target));
    }
    return parts;
  }

  Report* report_;
  std::vector<Write>* writes_;
  std::map<const Listed*, std::size_t> indexes_;
  std::vector<std::size_t> heights_;
  std::vector<Visit> progress_;
};

/// The files that the transaction added and the folder does not track, by key.
std::map<std::string, Stored> untrackedAdditions(Workbench& bench) {
  std::map<std::string, Stored> added;
  bench.server().forEach(bench.transaction(*bench.state().transaction) / "changes", [&](const Json& change) {
    if (change.at("change") == "added" && !bench.state().entries.contains(objectFrom(change.at("object"))))
      added.emplace(keyOf(textOf(change, "path")), storedFrom(change));
  });
  return added;
}

bool losesNothing(Workbench& bench, const Write& write, const Stored& stored) {
  const RemoteVersion& version = stored.version;
  if (stored.transaction != toString(*bench.state().transaction) || version.number == write.base ||
      keyOf(version.path) != keyOf(write.path))
    return false;
  if (write.object && bench.state().entries.at(*write.object).base.content == version.content) return true;
  const std::optional<File> file = bench.folder().tree().open(write.path);
  return write.stamp && file && file->hash() == version.content && file->stamp() == write.stamp;
}

}  // namespace

Write writeTo(const Entry& entry) { return {entry.path, entry.object, entry.base.version}; }

Json operationOf(const Write& write) {
  Json operation =
      write.object ? Json{{"op", "update"}, {"object", toString(*write.object)}, {"base", write.base.value}}
                   : Json{{"op", "create"}, {"path", write.path}};
  if (!write.ticket.empty()) operation["upload"] = write.ticket;
  if (write.record) putRecord(operation, write.before.value_or(Stored{}), *write.record);
  return operation;
}

std::vector<std::vector<Write>> partsFirst(Report& report, std::vector<Write> writes) {
  std::vector<std::vector<Write>> levels(1);
  if (std::ranges::none_of(writes, [](const Write& write) { return write.record && !write.object; })) {
    levels.front() = std::move(writes);
    return levels;
  }
  const Heights heights(report, writes);
  for (std::size_t index = 0; index < writes.size(); ++index) {
    levels.resize(std::max(levels.size(), heights.of(index) + 1));
    levels[heights.of(index)].push_back(std::move(writes[index]));
  }
  return levels;
}

std::optional<std::size_t> refusedOperation(const Failure& failure, std::size_t operations) {
  const std::size_t index = Json::parse(failure.problem()).value("operation", operations);
  return index < operations ? std::optional(index) : std::nullopt;
}

bool dropRefusedReference(Report& report, const Failure& failure, Write& write) {
  const bool cycle = failure.is(ErrorCode::cycle);
  if (!write.record || (!cycle && !failure.is(ErrorCode::dependency))) return false;
  const Json objects = Json::parse(failure.problem()).value("objects", Json::array());
  if (objects.empty()) return false;
  // A cycle starts with the object that is written, and goes on with its part.
  const ObjectId part = objectFrom(objects.at(cycle && objects.size() > 1 ? 1 : 0));
  bool dropped = false;
  for (Naming& naming : write.record->namings) {
    if (std::erase(naming.objects, part) == 0) continue;
    naming.cycle = cycle;
    dropped = true;
    warnOf(report, cycle ? Flaw::cycle : Flaw::refused, write.path, naming.reference.text,
           fmt::format("'{}' names '{}', and that reference is not recorded. {}", write.path,
                       naming.reference.text, failure.what()));
  }
  return dropped;
}

bool adoptOwnVersions(Workbench& bench, std::span<Write> writes) {
  std::set<ObjectId> tracked;
  for (const Write& write : writes) {
    if (write.object) tracked.insert(*write.object);
  }
  const StoredVersions current = readStored(bench.server(), bench.workspace(), tracked);
  const auto added = untrackedAdditions(bench);
  const auto storedFor = [&](const Write& write) -> const Stored* {
    if (write.object) return current.contains(*write.object) ? &current.at(*write.object) : nullptr;
    const auto found = added.find(keyOf(write.path));
    return found == added.end() ? nullptr : &found->second;
  };
  bool adopted = false;
  for (Write& write : writes) {
    const Stored* stored = storedFor(write);
    if (stored == nullptr || !losesNothing(bench, write, *stored)) continue;
    write.object = stored->version.object;
    write.base = stored->version.number;
    write.before = *stored;
    adopted = true;
  }
  return adopted;
}

}  // namespace tranca::client
