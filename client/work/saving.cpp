#include "tranca/client/work/saving.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/saving/sending.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/references/recording/write.hpp"
#include "tranca/client/references/resolving/reading.hpp"
#include "tranca/client/references/resolving/resolver.hpp"
#include "tranca/client/references/warning.hpp"
#include "tranca/client/remote/transfer/upload.hpp"
#include "tranca/client/work/resuming/unrecorded_saves.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// A larger save is recorded part by part, so that an interruption costs one part.
constexpr std::size_t filesPerBatch = 10'000;

void recordSaved(WorkingFolder& folder, const Write& write, const RemoteVersion& version) {
  Entry& entry =
      folder.state().entries.try_emplace(version.object, Entry{version.object, write.path}).first->second;
  entry.adopt(version);
  entry.written = entry.saved;
  entry.stamp = folder.trusted(*write.stamp);
  if (write.listed != nullptr) write.listed->object = version.object;
}

/// The server finds no object for an edit of a file that was deleted or granted away, and knows no path.
[[noreturn]] void rethrowWithPath(Failure& failure, std::span<const Write> writes) {
  const auto index = refusedOperation(failure, writes.size());
  if (failure.is(ErrorCode::notFound)) {
    failure.setHint(
        fmt::format("{} no longer in the workspace. 'tranca update' keeps your edit as an untracked file.",
                    index ? '\'' + writes[*index].path + "' is" : "A file that you edited is"));
  }
  throw failure;
}

void uploadContents(Workbench& bench, std::span<Write> writes) {
  std::vector<Upload> files;
  for (const Write& write : writes) {
    if (write.stamp) files.push_back({write.path, *write.stamp, write.object});
  }
  auto tickets = upload(bench.server(), bench.workspace(), bench.folder().tree(), files);
  auto ticket = tickets.begin();
  for (Write& write : writes) {
    if (write.stamp) write.ticket = std::move(*ticket++);
  }
}

/// The versions have only the fields that this program reads, unless --json is to show them.
Json sendWrites(Workbench& bench, std::span<const Write> writes) {
  std::string body = R"({"operations":[)";
  for (const Write& write : writes) {
    if (&write != writes.data()) body += ',';
    body += operationOf(write).dump();
  }
  body += "]}";
  const Request request =
      jsonTextRequest("POST", bench.workspace() / "batch", std::move(body), newIdempotencyKey());
  const bool shown = bench.report().format() == Report::Format::json;
  return std::move(bench.server().call(request, shown ? ItemFields{} : versionFields()).at("items"));
}

/// Tries again without a reference that the server refuses, and on top of a write whose answer was lost.
Json applyWrites(Workbench& bench, std::span<Write> writes) {
  for (;;) {
    try {
      return sendWrites(bench, writes);
    } catch (const Failure& failure) {
      const auto index = refusedOperation(failure, writes.size());
      if (index && dropRefusedReference(bench.report(), failure, writes[*index])) continue;
      const bool mayBeOwn = failure.is(ErrorCode::pathTaken) || failure.is(ErrorCode::staleVersion);
      if (!mayBeOwn || !adoptOwnVersions(bench, writes)) throw;
    }
  }
}

void saveBatch(Workbench& bench, std::span<Write> writes, Json& saved) {
  for (Write& write : writes) {
    if (write.record) write.record->takeStoredTargets();
  }
  Json versions;
  try {
    uploadContents(bench, writes);
    versions = applyWrites(bench, writes);
  } catch (Failure& failure) {
    rethrowWithPath(failure, writes);
  }
  for (std::size_t index = 0; index < writes.size(); ++index) {
    if (!writes[index].stamp) continue;
    recordSaved(bench.folder(), writes[index], versionFrom(versions.at(index)));
    saved.push_back(std::move(versions[index]));
  }
  bench.folder().save();
}

/// Gives each write its file's record. This comes before the upload, whose test of the stamp thus shows that
/// the record and the content are of the same bytes.
void readRecords(Workbench& bench, Resolver& resolver, std::vector<Write>& writes) {
  for (Write& write : writes) {
    if (!write.object) write.listed = &resolver.expect(write.path);
  }
  std::vector<Write*> naming;
  std::vector<DiskFile> files;
  for (Write& write : writes) {
    if (!write.stamp || !mayNameOthers(write.path)) continue;
    naming.push_back(&write);
    files.push_back({write.path, *write.stamp});
  }
  auto readings = readFiles(bench.folder().root(), files);
  std::set<ObjectId> recorded;
  for (std::size_t index = 0; index < naming.size(); ++index) {
    Write& write = *naming[index];
    write.record = resolver.recordOf(write.path, std::move(readings[index]));
    if (write.record && write.object) recorded.insert(*write.object);
  }
  StoredVersions current = readStored(bench.server(), bench.workspace(), recorded);
  for (Write& write : writes) {
    if (!write.object || !current.contains(*write.object)) continue;
    write.before = std::move(current.at(*write.object));
    if (!write.before->newerFormat) continue;
    write.record.reset();
    warnOf(
        bench.report(), Flaw::unreadable, write.path, "",
        fmt::format("A newer tranca recorded the references of '{}', so they stay as they are. Upgrade it.",
                    write.path));
  }
}

Json saveWrites(Workbench& bench, std::vector<Write> writes) {
  Json saved = Json::array();
  if (writes.empty()) return saved;
  ensureTransaction(bench);
  std::optional<Resolver> resolver;
  if (std::ranges::any_of(writes, mayNameOthers, &Write::path))
    readRecords(bench, resolver.emplace(bench), writes);
  for (std::vector<Write>& level : partsFirst(bench.report(), std::move(writes))) {
    for (std::size_t done = 0; done < level.size(); done += filesPerBatch)
      saveBatch(bench, std::span(level).subspan(done, std::min(level.size() - done, filesPerBatch)), saved);
  }
  refreshLocks(bench);
  return saved;
}

/// The edits, and a write that only takes the lock for each file that belongs with one of them.
std::vector<Write> writesOfEdits(const State& state, const std::vector<Upload>& edits) {
  std::vector<Write> writes;
  std::set<ObjectId> edited;
  std::set<ObjectId> locking;
  for (const Upload& edit : edits) {
    writes.emplace_back(writeTo(state.entries.at(*edit.object))).stamp = edit.stamp;
    edited.insert(*edit.object);
    // Trying things on a copy must not lock anything.
    if (state.entries.at(*edit.object).heldAs == HeldAs::own) locking.insert(*edit.object);
  }
  for (const ObjectId object : withFamilies(state, locking)) {
    const Entry& entry = state.entries.at(object);
    if (!edited.contains(object) && !entry.writable()) writes.push_back(writeTo(entry));
  }
  return writes;
}

}  // namespace

Json operationOn(const Entry& entry, const char* kind) {
  return {{"op", kind}, {"object", toString(entry.object)}, {"base", entry.base.version.value}};
}

Json applyBatch(Workbench& bench, Json operations) {
  ensureTransaction(bench);
  Json order;
  order["operations"] = std::move(operations);
  return std::move(bench.server().post(bench.workspace() / "batch", order).at("items"));
}

Versions versionsFrom(const Json& versions) {
  Versions read;
  for (const Json& each : versions) {
    const RemoteVersion version = versionFrom(each);
    read[version.object] = version.deleted ? std::nullopt : std::optional(version);
  }
  return read;
}

Json saveNewFiles(Workbench& bench, const std::vector<const DiskFile*>& files) {
  std::vector<Write> writes;
  writes.reserve(files.size());
  for (const DiskFile* file : files) writes.push_back({.path = file->path, .stamp = file->stamp});
  return saveWrites(bench, std::move(writes));
}

Json saveAgain(Workbench& bench, const Survey& survey, const std::vector<Entry*>& entries) {
  std::vector<Upload> uploads;
  for (const Entry* entry : entries) {
    const DiskFile* file = survey.at(entry->path);
    if (file != nullptr && file->regular && !entry->dataset && mayNameOthers(entry->path))
      uploads.push_back({entry->path, file->stamp, entry->object});
  }
  return saveWrites(bench, writesOfEdits(bench.state(), uploads));
}

Json saveEdits(Workbench& bench, const std::function<bool(const Entry&)>& wanted) {
  Survey survey(bench.folder());
  std::vector<Upload> uploads;
  std::vector<Entry*> datasets;
  for (auto& [object, entry] : bench.state().entries) {
    if (!wanted(entry)) continue;
    const Condition condition = survey.conditionOf(entry);
    if (condition == Condition::edited) {
      entry.dataset ? datasets.push_back(&entry)
                    : uploads.push_back({entry.path, survey.at(entry.path)->stamp, object});
    }
    if (condition == Condition::missing && entry.writable()) {
      note(
          "'{}' is missing here and stays in the project. 'tranca rm' deletes it; 'tranca mv' records a "
          "rename.",
          entry.path);
    }
  }
  catchUpWithSaves(bench, survey, uploads);
  std::ranges::sort(uploads, {}, &Upload::path);
  Json saved = saveWrites(bench, writesOfEdits(bench.state(), uploads));
  for (Entry* entry : datasets) {
    const std::vector<LayerCounts> layers = saveFeatures(bench, *entry);
    saved.push_back(bench.server().get(bench.workspace() / "objects" / entry->object));
    for (const LayerCounts& counts : layers) saved.back()["layers"].push_back(jsonOf(counts));
  }
  if (!datasets.empty()) refreshLocks(bench);
  return saved;
}

Json saveEdits(Workbench& bench, const std::set<ObjectId>& objects) {
  const std::set<ObjectId> wanted = withFamilies(bench.state(), objects);
  return saveEdits(bench, [&](const Entry& entry) { return wanted.contains(entry.object); });
}

Json saveAllEdits(Workbench& bench) {
  return saveEdits(bench, [](const Entry& /*entry*/) { return true; });
}

}  // namespace tranca::client
