#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/disk/file_tree.hpp"
#include "tranca/client/disk/scratch_folder.hpp"
#include "tranca/client/gis/remote/remote_dataset.hpp"
#include "tranca/client/gis/working/showing/changes.hpp"
#include "tranca/client/gis/working/showing/unsaved.hpp"
#include "tranca/client/output/proposals.hpp"
#include "tranca/client/references/recording/record.hpp"
#include "tranca/client/references/showing/difference.hpp"
#include "tranca/client/remote/transfer/download.hpp"
#include "tranca/client/work/steering/proposal.hpp"

namespace tranca::client {
namespace {

/// Compares the changes of one proposal with what they would replace.
class ProposalComparison {
 public:
  ProposalComparison(Workbench& bench, Route route, const Json& proposal)
      : bench_(bench),
        route_(std::move(route)),
        into_(bench.project() / "workspaces" / textOf(proposal, "into")) {
    for (const Json& change : proposal.at("changes"))
      paths_[objectFrom(change.at("object"))] = textOf(change, "path");
  }

  /// An item as in the answer of `diff`, with the change's `kind`.
  Json of(const Json& change) {
    Json difference{
        {"object", change.at("object")}, {"path", change.at("path")}, {"kind", change.at("kind")}};
    if (change.at("kind") == "deleted") return difference;
    if (change.at("dataset") == true) {
      difference.update(ofDataset(change));
    } else if (!change.at("version").is_null()) {
      difference.update(ofFile(change));
    }
    return difference;
  }

 private:
  Json ofDataset(const Json& change) {
    Json difference{{"dataset", true}, {"schemas", Json::array()}, {"features", Json::array()}};
    if (change.at("features") != true) return difference;
    const ObjectId object = objectFrom(change.at("object"));
    const Route proposed = route_ / "objects" / object;
    std::vector<Layer> before;
    if (!change.at("base").is_null())
      before = RemoteDataset(bench_.server(), into_ / "objects" / object).layers();
    difference["schemas"] = schemaChanges(before, RemoteDataset(bench_.server(), proposed).layers());
    difference["features"] = bench_.server().list(proposed / "difference");
    return difference;
  }

  Json ofFile(const Json& change) {
    const Route proposed = proposedVersionOf(route_, change);
    const Stored stored = storedFrom(bench_.server().get(proposed));
    Side after{stored.version.number, stored.version.path, stored.version.content, stored.components};
    if (change.at("base").is_null()) {
      Json difference = differenceOf(bench_, {.content = after.content}, after, paths_);
      difference["from"] = nullptr;
      return difference;
    }
    const ObjectId object = stored.version.object;
    const Stored base =
        storedFrom(bench_.server().get(into_ / "objects" / object / "versions" / textOf(change, "base")));
    Side before{base.version.number, base.version.path, base.version.content, base.components};
    if (!comparesBytes(before, after)) return differenceOf(bench_, before, after, paths_);
    ScratchFolder scratch;
    before.bytes = scratch.newName();
    after.bytes = scratch.newName();
    download(bench_.server(), into_,
             {{{object, base.version.number}, before.path, before.content, before.bytes}});
    fetchProposed(bench_.server(), proposed, stored.version, after.bytes);
    return differenceOf(bench_, before, after, paths_);
  }

  Workbench& bench_;
  Route route_;
  Route into_;
  PartPaths paths_;
};

void reportProposedDifference(const Json& change, const Json& difference, Report& report) {
  const std::string path = textOf(change, "path");
  if (difference.contains("dataset")) {
    reportDatasetDifference(difference, report);
    if (!change.at("old_path").is_null()) report.line("  renamed from {}", textOf(change, "old_path"));
  } else if (difference.contains("to")) {
    reportDifference(difference, report);
  } else {
    report.line("{}: {}", path, change.at("kind") == "deleted" ? "deleted" : "the same version");
  }
  for (const Json& number : change.at("removed"))
    report.line("  version {} leaves the history", number.dump());
}

/// The usual hint for this code is to update, which does not help a reviewer.
void hintIfOutdated(Failure& failure) {
  if (failure.is(ErrorCode::staleVersion)) failure.setHint("Its proposer must run 'tranca propose' again.");
}

void showProposedDiff(const Arguments& given, Workbench& bench) {
  const Route route = proposalNamed(bench, given.text("PROPOSAL"));
  const Json proposal = bench.server().get(route);
  ProposalComparison comparison(bench, route, proposal);
  Json differences = Json::array();
  try {
    for (const Json& change : changesNamed(bench, proposal, given.all("PATH"))) {
      differences.push_back(comparison.of(change));
      reportProposedDifference(change, differences.back(), bench.report());
    }
  } catch (Failure& failure) {
    hintIfOutdated(failure);
    throw;
  }
  if (differences.empty()) bench.report().line("It changes no file.");
  reportHowToApprove(proposal, bench.userName(), bench.report());
  bench.report().answerList(differences);
}

void writeProposedFile(const Arguments& given, Workbench& bench) {
  const Route route = proposalNamed(bench, given.text("PROPOSAL"));
  const Json change = changeNamed(bench, bench.server().get(route), given.text("PATH"));
  if (change.at("dataset") == true || change.at("kind") == "deleted" || change.at("version").is_null()) {
    refuse(ErrorCode::wrongKind, "No new file is proposed for '{}'. 'tranca review diff' shows what changes.",
           textOf(change, "path"));
  }
  const Json version = bench.server().get(proposedVersionOf(route, change));
  const std::string typed = given.text("FILE");
  const std::filesystem::path target = std::filesystem::absolute(typed);
  ScratchFolder scratch(target.parent_path());
  const std::filesystem::path fetched = scratch.newName();
  fetchProposed(bench.server(), proposedVersionOf(route, change), versionFrom(version), fetched);
  if (!FileTree(target.parent_path()).moveIn(fetched, target.filename(), FileTree::Existing::keep))
    fail(Fault::localChanges, "'{}' exists. Give a name that is free.", typed);
  bench.report().line("Wrote the proposed version {} of {} to {}.", textOf(version, "version"),
                      textOf(version, "path"), typed);
  bench.report().answer(version);
}

void fetchProposedFile(const Arguments& given, Workbench& bench) {
  try {
    writeProposedFile(given, bench);
  } catch (Failure& failure) {
    hintIfOutdated(failure);
    throw;
  }
}

}  // namespace

Commands reviewDiffCommands() {
  const Parameter proposal{"PROPOSAL", "Its id"};
  return {{"review diff",
           "Show what a proposal changes inside its files",
           {proposal, {"[PATH...]", "Only these files or folders"}},
           {"review diff p3", "review diff p3 shaft.step"},
           showProposedDiff},
          {"review fetch",
           "Write a proposed version to a new file, to open it in a design tool",
           {proposal, {"PATH", "One of its files"}, {"FILE", "Where to write it"}},
           {"review fetch p3 shaft.step proposed.step"},
           fetchProposedFile}};
}

}  // namespace tranca::client
