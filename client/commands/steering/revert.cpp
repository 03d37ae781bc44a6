#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/steering/steered.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

/// The object that was last deleted at `path`. Only the log still knows its name.
std::optional<ObjectId> lastDeletedAt(Workbench& bench, const std::string& path) {
  constexpr std::size_t eventsAtOnce = 200;
  const std::string key = foldCase(path);
  const Route log = (bench.project() / "events").with("type", "checkin").with("order", "newest");
  for (Json events = bench.server().list(log, eventsAtOnce); !events.empty();
       events = bench.server().list(log.with("before", textOf(events.back(), "seq")), eventsAtOnce)) {
    for (const Json& event : events) {
      for (const Json& version : event.value("versions", Json::array())) {
        if (version.contains("deleted") && foldCase(textOf(version, "path")) == key)
          return objectFrom(version.at("object"));
      }
    }
  }
  return std::nullopt;
}

ObjectId objectToRestore(Workbench& bench, const std::string& typed) {
  try {
    return objectNamed(bench, typed);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::notFound) throw;
    if (const auto deleted = lastDeletedAt(bench, bench.projectPath(typed))) return *deleted;
    throw;
  }
}

/// For a deleted object, its last version is the obvious one.
std::int64_t versionToRestore(const Arguments& given, Workbench& bench, ObjectId object) {
  if (const auto number = given.number("--version")) return *number;
  std::optional<std::int64_t> last;
  if (!bench.view().only({object}).at(object)) {
    bench.server().forEach(bench.workspace() / "objects" / object / "versions",
                           [&](const Json& version) { last = numberFrom(version).value; });
  }
  if (last) return *last;
  fail(Fault::usage,
       "Give --version: 'tranca log {0}' lists the versions. To drop an unsaved edit, run 'tranca restore "
       "{0}'.",
       pathWord(given.text("PATH")));
}

void restoreOldVersion(const Arguments& given, Workbench& bench) {
  settleForWriting(bench);
  const ObjectId object = objectToRestore(bench, given.text("PATH"));
  const std::int64_t number = versionToRestore(given, bench, object);
  // A wrong number is refused before anything is begun or locked.
  bench.server().get(bench.workspace() / "objects" / object / "versions" / std::to_string(number));
  const bool savedEdit = !saveEdits(bench, std::set{object}).empty();
  ensureTransaction(bench);
  const auto before = bench.view().only({object}).at(object);
  const Json restored =
      bench.server().post(bench.workspace() / "objects" / object / "restore", {{"version", number}});
  // A dataset's features change without a new number.
  if (before && before->number == numberFrom(restored) && !restored.value("dataset", false)) {
    bench.report().line("{} is as in version {} already.", textOf(restored, "path"), number);
  } else {
    bench.report().line("Restored version {} of {}. It is saved, and not yet checked in.", number,
                        textOf(restored, "path"));
  }
  bench.report().answer(restored);
  followWorkspace(bench, {object});
  if (savedEdit) {
    note("Your edit was saved first. {}",
         restored.value("dataset", false)
             ? "It stays in its features' history."
             : fmt::format("'tranca recover {}' has it.", pathWord(given.text("PATH"))));
  }
  if (withFamilies(bench.state(), {object}).size() > 1) {
    note("The files that belong with '{}' are unchanged. Revert each, or all with --commit.",
         textOf(restored, "path"));
  }
}

void undoCommit(std::int64_t number, Workbench& bench) {
  // A wrong number is refused before anything is begun.
  if (const auto last = bench.server().get(bench.project()).at("commit").get<std::int64_t>(); number > last) {
    refuse(ErrorCode::notFound, "This project has no commit {}. Its last is {}; 'tranca log' lists them.",
           number, last);
  }
  saveBeforeSteering(bench, "reverted");
  ensureTransaction(bench);
  Json answer;
  try {
    answer = bench.server().post(bench.workspace() / "revert", {{"commit", number}});
  } catch (Failure& failure) {
    if (failure.is(ErrorCode::staleVersion))
      failure.setHint(
          "'tranca log PATH' shows the later versions; 'tranca revert PATH --version N' restores one.");
    throw;
  }
  const std::set<ObjectId> changed = objectsOf(versionsFrom(answer.at("versions")));
  bench.report().answer(answer);
  if (changed.empty()) return bench.report().line("Commit {} is undone already.", number);
  bench.report().line("Reverted commit {} in {}. It is saved, and not yet checked in.", number,
                      counted(changed.size(), "file"));
  followWorkspace(bench, changed);
}

void runRevert(const Arguments& given, Workbench& bench) {
  const auto commit = given.number("--commit");
  const auto version = given.number("--version");
  if (commit.has_value() == given.has("PATH") || (commit && version))
    fail(Fault::usage, "Give PATH with --version N, or else --commit N.");
  commit ? undoCommit(*commit, bench) : restoreOldVersion(given, bench);
}

}  // namespace

Commands revertCommands() {
  return {{"revert",
           "Restore an old version or a deleted file, or undo a commit, as new versions",
           {{"[PATH]", "A file, also one that was deleted"},
            {"[--version N]", "The version to restore; for a deleted file, by default its last"},
            {"[--commit N]", "Undo all that this commit changed"}},
           {"revert shaft.step --version 3", "revert old-bracket.step", "revert --commit 12"},
           runRevert}};
}

}  // namespace tranca::client
