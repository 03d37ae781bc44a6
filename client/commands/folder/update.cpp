#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/work/cooperation/notices.hpp"
#include "tranca/client/work/resuming/attaching.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

void updateAll(const Arguments& /*given*/, Workbench& bench) {
  WorkingFolder& folder = bench.folder();
  settle(bench);
  readNotices(bench);
  if (const auto aborted = folder.state().interrupted) {
    note("Transaction {} was aborted from elsewhere. What you saved in it is a local edit again.",
         toString(*aborted));
  }
  const Updated updated = updateFolder(bench);
  if (steeredElsewhere(folder.state())) recordChanges(bench);
  if (!updated.files.empty()) bench.report().line("Updated {}.", counted(updated.files.size(), "file"));
  bench.report().summary(updated.rows());
  updated.requireComplete();
  if (updated.files.empty()) bench.report().line("Up to date.");
  bench.report().answerList(updated.json());
  dropUpdateNotices(folder);
}

void reportRestored(const Updated& updated, Report& report) {
  report.line("Restored {}.", counted(updated.files.size(), "file"));
  report.summary(updated.rows());
  report.answerList(updated.json());
  updated.requireComplete();
}

void restorePartOfDataset(const Arguments& given, Workbench& bench, Region region) {
  if (given.all("PATH").size() > 1) fail(Fault::usage, "--layer and --feature take one dataset. Name it.");
  Entry& entry = entryNamed(bench.folder(), given.text("PATH"));
  region.layer = editedLayerNamed(bench.folder(), entry, region.layer);
  reportRestored(restoreRegion(bench, entry, region), bench.report());
}

void restoreFiles(const Arguments& given, Workbench& bench) {
  const auto region = regionGiven(given);
  WorkingFolder& folder = bench.folder();
  settle(bench);
  if (region) return restorePartOfDataset(given, bench, *region);
  Selection selection(folder, given.all("PATH"));
  Survey survey(folder);
  std::set<ObjectId> objects;
  for (Entry* entry : selection.entriesOf(folder.state())) {
    if (survey.conditionOf(*entry) != Condition::clean) objects.insert(entry->object);
  }
  selection.requireTracked();
  reportRestored(bringTo(bench, bench.view().only(objects), Edits::discard), bench.report());
}

}  // namespace

Commands updateCommands() {
  return {
      {"update", "Bring in what others checked in, and leave your edits alone", {}, {"update"}, updateAll},
      {"restore",
       "Throw away edits that are not saved",
       {{"PATH...", "Files or folders"}, layerOption, featureOption},
       {"restore shaft.step", "restore roads.gpkg --feature 17"},
       restoreFiles}};
}

}  // namespace tranca::client
