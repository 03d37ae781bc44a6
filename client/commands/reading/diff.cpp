#include <nlohmann/json.hpp>

#include <cstdlib>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/references/resolving/resolver.hpp"
#include "tranca/client/references/showing/difference.hpp"
#include "tranca/client/remote/transfer/download.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// A private folder for the versions under comparison.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::filesystem::path& parent) : path_(parent / "tranca-diff-XXXXXX") {
    if (::mkdtemp(path_.data()) == nullptr) failOnDisk("make a folder in", parent.string());
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::filesystem::path operator/(std::string_view name) const { return std::filesystem::path(path_) / name; }

 private:
  std::string path_;
};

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
  if (const auto record = resolver->read(entry.path)) side.components = componentsAfter(base, *record);
  return side;
}

Json compareSides(Workbench& bench, ObjectId object, Side before, Side after) {
  if (!comparesBytes(before, after)) return differenceOf(bench, before, after);
  const ScratchFolder scratch(std::filesystem::temp_directory_path());
  std::vector<Download> files;
  for (Side* side : {&before, &after}) {
    if (!side->version) continue;
    side->bytes = scratch / std::to_string(side->version->value);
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

void showDiff(const Arguments& given, Workbench& bench) {
  const bool ofVersions = given.number("--from").has_value() || given.number("--to").has_value();
  if (ofVersions && given.all("PATH").size() != 1)
    fail(Fault::usage, "--from and --to take one file. Name it.");
  settle(bench);
  const Json differences =
      ofVersions ? Json::array({compareVersions(given, bench)}) : compareEdits(given, bench);
  for (const Json& difference : differences) reportDifference(difference, bench.report());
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
            {"[--to N]", "Compare with this version, instead of your file"}},
           {"diff", "diff gearbox.step --from 2 --to 5"},
           showDiff}};
}

}  // namespace tranca::client
