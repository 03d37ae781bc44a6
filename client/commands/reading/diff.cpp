#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/disk/scratch_folder.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/gis/working/showing/changes.hpp"
#include "tranca/client/references/resolving/resolver.hpp"
#include "tranca/client/references/showing/difference.hpp"
#include "tranca/client/remote/transfer/download.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

Stored storedVersion(Workbench& bench, ObjectId object, std::int64_t number) {
  return storedFrom(
      bench.server().get(bench.workspace() / "objects" / object / "versions" / std::to_string(number)));
}

Side sideOfVersion(const Stored& stored) {
  return {stored.version.number, stored.version.path, stored.version.content, stored.components};
}

/// The file, with the components that a save on top of `base` would give it.
Side sideOfFile(Workbench& bench, std::optional<Resolver>& resolver, const Entry& entry, const Stored& base) {
  const std::optional<File> file = bench.folder().tree().open(entry.path);
  if (!file)
    refuse(ErrorCode::notFound, "'{}' is missing here. 'tranca restore' brings it back.", entry.path);
  Side side{std::nullopt, entry.path, file->hash(), base.components, bench.folder().root() / entry.path};
  if (!formats::hasReader(entry.path) || base.newerFormat) return side;
  if (!resolver) resolver.emplace(bench);
  if (const auto record = resolver->recordOf(entry.path, formats::read(entry.path, file->descriptor())))
    side.components = componentsAfter(base, *record);
  return side;
}

Json compareSides(Workbench& bench, ObjectId object, Side before, Side after) {
  if (!comparesBytes(before, after)) return differenceOf(bench, before, after);
  ScratchFolder scratch;
  std::vector<Download> files;
  for (Side* side : {&before, &after}) {
    if (!side->version) continue;
    side->bytes = scratch.newName();
    files.push_back(
        {{object, *side->version}, side->path, side->content, side->bytes, after.version ? "" : after.bytes});
  }
  download(bench.server(), bench.workspace(), files);
  return differenceOf(bench, before, after);
}

Json compareEdits(const Arguments& given, Workbench& bench) {
  Selection selection(bench.folder(), given.all("PATH"));
  const std::vector<Entry*> entries = selection.entriesOf(bench.state());
  selection.requireTracked();
  Survey survey(bench.folder());
  std::optional<Resolver> resolver;
  Json differences = Json::array();
  for (Entry* entry : entries) {
    if (survey.conditionOf(*entry) != Condition::edited) continue;
    if (entry->dataset) {
      differences.push_back(compareDataset(bench, entry->object, {.layer = given.text("--layer")}));
      continue;
    }
    const Stored base = storedVersion(bench, entry->object, entry->base.version.value);
    differences.push_back(
        compareSides(bench, entry->object, sideOfVersion(base), sideOfFile(bench, resolver, *entry, base)));
  }
  return differences;
}

std::int64_t numberBefore(Workbench& bench, ObjectId object, std::int64_t number) {
  const Json version =
      bench.server().get(bench.workspace() / "objects" / object / "versions" / std::to_string(number));
  if (version.at("previous").is_number()) return version.at("previous").get<std::int64_t>();
  refuse(ErrorCode::notFound, "Version {} is the first of '{}'. Name another with --from.", number,
         textOf(version, "path"));
}

Json compareVersions(const Arguments& given, Workbench& bench) {
  const ObjectId object = objectNamed(bench, given.text("PATH"));
  const auto from = given.number("--from");
  const auto to = given.number("--to");
  const Side before =
      sideOfVersion(storedVersion(bench, object, from ? *from : numberBefore(bench, object, *to)));
  if (to) return compareSides(bench, object, before, sideOfVersion(storedVersion(bench, object, *to)));
  if (!bench.inFolder() || !bench.state().entries.contains(object)) {
    const Stored current = storedFrom(bench.server().get(bench.workspace() / "objects" / object));
    return compareSides(bench, object, before, sideOfVersion(current));
  }
  const Entry& entry = bench.state().entries.at(object);
  std::optional<Resolver> resolver;
  return compareSides(
      bench, object, before,
      sideOfFile(bench, resolver, entry, storedVersion(bench, object, entry.base.version.value)));
}

/// Null unless PATH is one dataset and the options ask for more than its unsaved edits as text.
Json compareNamedDataset(const Arguments& given, Workbench& bench) {
  const DatasetComparison comparison{given.number("--from"), given.number("--to"), given.has("--parent"),
                                     given.text("--layer")};
  const bool needsDataset = comparison.withParent || given.has("--geojson");
  const bool ofVersions = comparison.from || comparison.to;
  if (comparison.withParent && ofVersions)
    fail(Fault::usage, "Give --parent, or --from and --to, and not both.");
  if (!needsDataset && !ofVersions) return nullptr;
  if (given.all("PATH").size() != 1) fail(Fault::usage, "--parent and --geojson take one dataset. Name it.");
  const ObjectId object = objectNamed(bench, given.text("PATH"));
  if (const auto version = bench.view().only({object}).at(object); !version || !version->dataset) {
    if (!needsDataset) return nullptr;
    refuse(ErrorCode::wrongKind, "'{}' is no dataset. Leave out --parent and --geojson.", given.text("PATH"));
  }
  const Entry* entry = bench.inFolder() && bench.state().entries.contains(object)
                           ? &bench.state().entries.at(object)
                           : nullptr;
  const bool present = entry != nullptr && bench.folder().tree().stampOf(entry->path);
  if (!ofVersions && !comparison.withParent) {
    if (!present)
      refuse(ErrorCode::notFound, "'{}' is not here, so it has no edits. Give --parent, --from or --to.",
             given.text("PATH"));
  } else if (present && !comparison.to && editsOf(bench.folder(), *entry).any()) {
    note("'{}' also has unsaved edits, which 'tranca diff' alone shows.", entry->path);
  }
  return compareDataset(bench, object, comparison);
}

void showDiff(const Arguments& given, Workbench& bench) {
  const bool ofVersions = given.number("--from").has_value() || given.number("--to").has_value();
  if (ofVersions && given.all("PATH").size() != 1)
    fail(Fault::usage, "--from and --to take one file. Name it.");
  settle(bench);
  const Json dataset = compareNamedDataset(given, bench);
  if (given.has("--geojson")) {
    bench.report().setFormat(Report::Format::json);
    return bench.report().answer(differenceAsGeoJson(bench, dataset));
  }
  const Json differences = !dataset.is_null() ? Json::array({dataset})
                           : ofVersions       ? Json::array({compareVersions(given, bench)})
                                              : compareEdits(given, bench);
  for (const Json& difference : differences)
    (difference.contains("dataset") ? reportDatasetDifference : reportDifference)(difference, bench.report());
  if (differences.empty())
    bench.report().line("No unsaved edits. 'tranca diff PATH --from N' compares with version N.");
  bench.report().answerList(differences);
}

}  // namespace

Commands diffCommands() {
  return {{"diff",
           "Show what your edits change, or what changed between two versions",
           {{"[PATH...]", "Only these files or folders"},
            {"[--from N]", "Compare this version, instead of the one that your edit came from"},
            {"[--to N]", "Compare with this version, instead of your file"},
            {"[--parent]", "What your workspace has changed in a dataset and not checked in"},
            layerOption,
            {"[--geojson]", "Print a dataset's changed features as GeoJSON"}},
           {"diff", "diff gearbox.step --from 2 --to 5", "diff roads.gpkg --parent --geojson"},
           showDiff}};
}

}  // namespace tranca::client
