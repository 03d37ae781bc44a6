#include "tranca/client/gis/working/showing/status.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/ignoring/new_files.hpp"
#include "tranca/client/folder/update/journal.hpp"
#include "tranca/client/output/events.hpp"
#include "tranca/client/work/cooperation/notices.hpp"
#include "tranca/client/work/naming.hpp"

namespace tranca::client {
namespace {

/// A file that there is something to say about.
struct StatusLine {
  std::string path;
  std::string_view state;
  const Entry* entry = nullptr;
  std::string oldPath;
  DatasetEdits edits;
};

std::string_view stateOfEntry(const Entry& entry, Condition condition) {
  if (condition != Condition::clean) return condition == Condition::edited ? "edited" : "missing";
  if (entry.hasSavedFeatures() && (!entry.saved || entry.checkedIn)) return "saved";
  if (entry.heldAs != HeldAs::own || entry.lock == Mode::read) return entry.written ? "saved" : "unchanged";
  if (!entry.saved) return "unchanged";
  if (!entry.checkedIn) return "added";
  return entry.checkedInPath != entry.path && entry.checkedIn->content == entry.base.content ? "renamed"
                                                                                             : "saved";
}

/// They only spare the next command some hashing, so a full disk need not stop this one.
void keepStampsIfPossible(WorkingFolder& folder) {
  try {
    folder.save();
  } catch (const Failure& failure) {
    printNote(failure.what());
  }
}

std::vector<StatusLine> statusLines(WorkingFolder& folder, const Arguments& given) {
  Selection selection(folder, given.all("PATH"));
  Survey survey(folder);
  std::vector<StatusLine> lines;
  for (auto& [object, entry] : folder.state().entries) {
    if (!selection.takes(entry.path)) continue;
    const bool rescans = entry.dataset && given.has("--rescan") && folder.tree().stampOf(entry.path);
    if (rescans) survey.datasetEdits(entry, Search::thorough);
    const Condition condition = survey.conditionOf(entry);
    if (condition == Condition::clean && !entry.locked() && !entry.lent() && !entry.saved) continue;
    const bool moved = entry.checkedIn && entry.checkedInPath != entry.path;
    lines.push_back({entry.path, stateOfEntry(entry, condition), &entry, moved ? entry.checkedInPath : ""});
    if (entry.dataset && condition == Condition::edited) lines.back().edits = survey.datasetEdits(entry);
  }
  for (const auto& [object, path] : folder.state().deleted) {
    if (selection.takes(path)) lines.push_back({path, "deleted"});
  }
  const NewFiles files = newFilesIn(folder, survey, selection);
  for (const DiskFile* file : files.wanted) lines.push_back({file->path, "untracked"});
  if (given.has("--ignored")) {
    for (const DiskFile* file : files.ignored) lines.push_back({file->path, "ignored"});
  }
  selection.requireTracked();
  if (survey.renewedStamps()) keepStampsIfPossible(folder);
  std::ranges::stable_sort(lines, {}, &StatusLine::path);
  return lines;
}

std::string holdingOf(const StatusLine& line) {
  const Entry* entry = line.entry;
  if (entry == nullptr) return "";
  if (entry->heldAs != HeldAs::own) return entry->heldAs == HeldAs::copy ? "copy" : "borrowed";
  if (entry->released) return "released";
  if (!entry->lock)
    return line.state == "edited" && !entry->locked() && !entry->lent() ? "not checked out" : "";
  const std::string held = entry->lock == Mode::derive ? "checked out" : "read lock";
  return entry->permits.empty() ? held : held + ", permits " + listed(entry->permits);
}

/// Red for what only this folder has or lacks, green for what the server keeps.
Colour colourOfState(std::string_view state) {
  if (state == "unchanged" || state == "ignored") return Colour::none;
  return state == "edited" || state == "missing" || state == "untracked" ? Colour::red : Colour::green;
}

std::string statusHeading(const State& state) {
  if (state.viewpoint) return fmt::format("{} at {}", state.project, state.viewpoint->title());
  if (!state.transaction)
    return fmt::format("{}, no transaction, following {}", state.project, describeParent(state.group));
  return fmt::format("{}, transaction {}{}", state.project, toString(*state.transaction),
                     state.group ? " in " + describeParent(state.group) : "");
}

void printStatus(const State& state, const std::vector<StatusLine>& lines, const std::vector<Notice>& notices,
                 Report& report) {
  report.line("{}{}", statusHeading(state), state.area ? ", area " + toString(*state.area) : "");
  std::vector<Row> rows;
  rows.reserve(lines.size());
  for (const StatusLine& line : lines) {
    rows.push_back({std::string(line.state),
                    line.oldPath.empty() ? line.path : line.oldPath + " -> " + line.path, holdingOf(line)});
  }
  const std::vector<std::string> table = aligned(std::move(rows));
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const StatusLine& line = lines[index];
    report.colouredLine(colourOfState(line.state), "  " + table[index]);
    if (line.entry != nullptr && line.entry->dataset)
      reportDatasetStatus(*line.entry->dataset, line.edits, report);
  }
  if (lines.empty()) report.line("No changes.");
  if (state.interrupted)
    report.line("Transaction {} was aborted from elsewhere. Your files are untouched.",
                toString(*state.interrupted));
  for (const Notice& notice : notices) {
    report.colouredLine(Colour::yellow, describeEvent(Json::parse(notice.event)) + '.');
    for (const std::string& warning : notice.warnings) report.colouredLine(Colour::yellow, warning);
    for (const std::string& command : notice.commands) report.line("  {}", command);
  }
}

Json jsonOfLine(const StatusLine& line) {
  Json item{{"path", line.path}, {"state", line.state}};
  if (!line.oldPath.empty()) item["old_path"] = line.oldPath;
  if (const Entry* entry = line.entry) {
    item["object"] = toString(entry->object);
    item["version"] = entry->base.version.value;
    item["lock"] = entry->lock ? Json(nameOf(*entry->lock)) : Json();
    item["permits"] = jsonOf(entry->permits);
    if (entry->heldAs != HeldAs::own) item["held_as"] = nameOf(entry->heldAs);
    if (entry->released) item["released"] = true;
    if (entry->dataset) item.update(jsonOfDatasetStatus(*entry->dataset, line.edits));
  }
  return item;
}

Json jsonOfStatus(const State& state, const std::vector<StatusLine>& lines,
                  const std::vector<Notice>& notices) {
  const auto idOrNull = [](std::optional<TransactionId> id) { return id ? Json(toString(*id)) : Json(); };
  Json status{{"project", state.project},
              {"at", nullptr},
              {"baseline", nullptr},
              {"environment", nullptr},
              {"transaction", idOrNull(state.transaction)},
              {"group", idOrNull(state.group)},
              {"aborted", idOrNull(state.interrupted)},
              {"items", Json::array()},
              {"notices", Json::array()}};
  if (const auto& shown = state.viewpoint)
    status[shown->parameter] = shown->parameter == "at" ? Json::parse(shown->value) : Json(shown->value);
  for (const StatusLine& line : lines) status["items"].push_back(jsonOfLine(line));
  for (const Notice& notice : notices) {
    status["notices"].push_back(Json::parse(notice.event));
    status["notices"].back()["commands"] = notice.commands;
    if (!notice.warnings.empty()) status["notices"].back()["warnings"] = notice.warnings;
  }
  return status;
}

/// The files are the point of `status`, so it goes on without the server.
std::vector<Notice> noticesForStatus(Workbench& bench) {
  try {
    bench.setPatience(Patience::brief);
    readNotices(bench);
    return openNotices(bench, Reach::server);
  } catch (const std::runtime_error& error) {
    note("Locks are shown as last known. {}", error.what());
    return openNotices(bench, Reach::folder);
  }
}

void showStatus(const Arguments& given, Workbench& bench) {
  WorkingFolder& folder = bench.folder();
  const auto notices = given.has("--offline") ? openNotices(bench, Reach::folder) : noticesForStatus(bench);
  const auto lines = statusLines(folder, given);
  if (bench.report().format() == Report::Format::json) {
    bench.report().answer(jsonOfStatus(folder.state(), lines, notices));
  } else {
    printStatus(folder.state(), lines, notices, bench.report());
  }
  if (isHalfCloned(folder)) note("The files have not all arrived. 'tranca update' fetches the rest.");
}

}  // namespace

Commands statusCommands() {
  return {{"status",
           "Show what is edited, saved and locked, and what colleagues asked of you",
           {{"[PATH...]", "Only these files or folders"},
            {"[--offline]", "Do not ask the server for news"},
            {"[--rescan]", "Compare every feature of the datasets, whatever their change logs say"},
            {"[--ignored]", "Also list the files that are ignored"}},
           {"status", "status ."},
           showStatus}};
}

}  // namespace tranca::client
