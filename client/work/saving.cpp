#include "tranca/client/work/saving.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/remote/transfer/upload.hpp"
#include "tranca/client/work/resuming/unrecorded_saves.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// A larger save is recorded part by part, so that an interruption costs one part.
constexpr std::size_t filesPerBatch = 10'000;

Json operationsFor(const State& state, const std::vector<Upload>& files,
                   const std::vector<std::string>& tickets) {
  Json operations = Json::array();
  for (std::size_t index = 0; index < files.size(); ++index) {
    const Upload& file = files[index];
    operations.push_back(file.object ? operationOn(state.entries.at(*file.object), "update")
                                     : Json{{"op", "create"}, {"path", file.path}});
    operations.back()["upload"] = tickets[index];
  }
  return operations;
}

void recordSaved(WorkingFolder& folder, const Upload& file, const RemoteVersion& version) {
  Entry& entry =
      folder.state().entries.try_emplace(version.object, Entry{version.object, file.path}).first->second;
  entry.adopt(version);
  entry.written = entry.saved;
  entry.stamp = folder.trusted(file.stamp);
}

/// The server finds no object for an edit of a file that was deleted or granted away, and knows no path.
[[noreturn]] void rethrowWithPath(Failure& failure, const std::vector<Upload>& files) {
  const std::size_t index = Json::parse(failure.problem()).value("operation", files.size());
  if (failure.is(ErrorCode::notFound)) {
    failure.setHint(
        fmt::format("{} no longer in the workspace. 'tranca update' keeps your edit as an untracked file.",
                    index < files.size() ? '\'' + files[index].path + "' is" : "A file that you edited is"));
  }
  throw failure;
}

void saveBatch(Workbench& bench, const std::vector<Upload>& files, Json& saved) {
  WorkingFolder& folder = bench.folder();
  Json versions;
  try {
    const auto tickets = upload(bench.server(), bench.workspace(), folder.tree(), files);
    versions = applyBatch(bench, operationsFor(folder.state(), files, tickets));
  } catch (Failure& failure) {
    rethrowWithPath(failure, files);
  }
  for (std::size_t index = 0; index < files.size(); ++index) {
    recordSaved(folder, files[index], versionFrom(versions.at(index)));
    saved.push_back(std::move(versions[index]));
  }
  folder.save();
}

Json saveUploads(Workbench& bench, std::span<const Upload> files) {
  Json saved = Json::array();
  if (files.empty()) return saved;
  ensureTransaction(bench);
  while (!files.empty()) {
    const auto some = files.first(std::min(files.size(), filesPerBatch));
    saveBatch(bench, {some.begin(), some.end()}, saved);
    files = files.subspan(some.size());
  }
  refreshLocks(bench);
  return saved;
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
  std::vector<Upload> uploads;
  uploads.reserve(files.size());
  for (const DiskFile* file : files) uploads.push_back({file->path, file->stamp});
  return saveUploads(bench, uploads);
}

Json saveEdits(Workbench& bench, const std::function<bool(const Entry&)>& wanted) {
  Survey survey(bench.folder());
  std::vector<Upload> uploads;
  for (auto& [object, entry] : bench.state().entries) {
    if (!wanted(entry)) continue;
    const Condition condition = survey.conditionOf(entry);
    if (condition == Condition::edited) uploads.push_back({entry.path, survey.at(entry.path)->stamp, object});
    if (condition == Condition::missing && entry.writable()) {
      note(
          "'{}' is missing here and stays in the project. 'tranca rm' deletes it; 'tranca mv' records a "
          "rename.",
          entry.path);
    }
  }
  catchUpWithSaves(bench, survey, uploads);
  std::ranges::sort(uploads, {}, &Upload::path);
  return saveUploads(bench, uploads);
}

Json saveEdits(Workbench& bench, const std::set<ObjectId>& objects) {
  return saveEdits(bench, [&](const Entry& entry) { return objects.contains(entry.object); });
}

Json saveAllEdits(Workbench& bench) {
  return saveEdits(bench, [](const Entry& /*entry*/) { return true; });
}

}  // namespace tranca::client
