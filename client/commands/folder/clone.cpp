#include <nlohmann/json.hpp>

#include <filesystem>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/resuming/attaching.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"
#include "tranca/client/work/viewpoint.hpp"

namespace tranca::client {
namespace {

void limitToPaths(State& state, View view, const std::vector<std::string>& paths) {
  for (const std::string& typed : paths) {
    std::string path = std::filesystem::path(typed).lexically_normal();
    if (path.ends_with('/')) path.pop_back();
    if (const auto object = view.objectAt(path)) {
      state.onlyObjects.push_back(*object);
    } else if (!view.objectsIn(path).empty()) {
      state.onlyFolders.push_back(path);
    } else {
      refuse(ErrorCode::notFound,
             "Project {} has no file or folder '{}'. Give its path from the project's top.", state.project,
             typed);
    }
  }
}

/// Asks the server all that could refuse the clone, so that a refused one leaves no folder behind.
State stateForClone(const Arguments& given, Server& server) {
  State state{.server = server.address().url(), .project = given.text("PROJECT"), .area = boxGiven(given)};
  state.lineage = textOf(server.get(projectRoute(state.project)), "lineage");
  Route source = projectRoute(state.project) / "workspaces" / publicWorkspace;
  state.viewpoint = viewpointGiven(given);
  if (state.viewpoint) source = source.with(state.viewpoint->parameter, state.viewpoint->value);
  server.get((source / "objects").with("limit", "1"));
  limitToPaths(state, View(server, source), given.all("--only"));
  const auto only = withFamilies(server, source, state, {state.onlyObjects.begin(), state.onlyObjects.end()});
  state.onlyObjects.assign(only.begin(), only.end());
  return state;
}

/// Null without --attach.
Json transactionForClone(const Arguments& given, Workbench& bench) {
  if (!given.has("--attach")) return nullptr;
  if (const auto viewpoint = viewpointGiven(given))
    fail(Fault::usage, "A folder made with --{0} only reads. Leave out --{0} or --attach.",
         viewpoint->parameter);
  const TransactionId id = transactionNamed(given.text("--attach"));
  return attachableTransaction(bench.server(), projectRoute(given.text("PROJECT")), id);
}

void cloneProject(const Arguments& given, Workbench& bench) {
  const std::string typed = given.find("DIR").value_or(given.text("PROJECT"));
  if (typed.empty()) fail(Fault::usage, "The folder's name is empty. Write '.' for the current folder.");
  const auto root = std::filesystem::weakly_canonical(std::filesystem::absolute(typed));
  if (const auto outer = WorkingFolder::findRoot(root)) {
    refuse(ErrorCode::alreadyExists,
           "'{}' is a working folder already. Run 'tranca update' in it, or clone to a place outside it.",
           outer->string());
  }
  bench.moveTo(std::nullopt);
  const Json transaction = transactionForClone(given, bench);
  const State state = stateForClone(given, bench.server());
  WorkingFolder::create(root, state);
  bench.moveTo(root);
  try {
    const Updated updated = transaction.is_null() ? updateFolder(bench) : attach(bench, transaction);
    const std::size_t files = bench.state().entries.size();
    bench.report().line("Cloned {}{} into {}: {}.", state.project,
                        state.viewpoint ? " at " + state.viewpoint->title() : "", typed,
                        counted(files, "file"));
    Json answer{{"project", state.project}, {"folder", root.string()}, {"files", files}};
    if (!transaction.is_null()) {
      bench.report().line("Attached to {}.", titled(transaction));
      answer["transaction"] = transaction.at("id");
    } else if (!state.viewpoint) {
      noteAttachable(bench);
    }
    bench.report().answer(answer);
    updated.requireComplete();
  } catch (Failure& failure) {
    failure.setHint(fmt::format("The working folder is made: 'tranca {}' in {} completes it.",
                                transaction.is_null() ? "update" : "attach " + given.text("--attach"),
                                typed));
    throw;
  }
}

/// A refused write leaves the folder a transaction that holds nothing, which is no reason to refuse again.
void endIdleTransaction(Workbench& bench, TransactionId id) {
  for (const char* held : {"locks", "changes", "copies", "loans"}) {
    if (bench.server().list(bench.transaction(id) / held, 1).empty()) continue;
    refuse(ErrorCode::alreadyExists,
           "This folder has transaction {} already. Commit or abort it first, or clone another folder with "
           "--attach.",
           toString(id));
  }
  // An abort would keep its group from committing under the rule `all`.
  bench.server().post(bench.transaction(id) / "commit", Json::object());
  recordEnding(bench.folder(), Ending::committed);
  bench.report().line("Ended {}, which held nothing.", toString(id));
}

void attachFolder(const Arguments& given, Workbench& bench) {
  const TransactionId id = transactionNamed(given.text("TRANSACTION"));
  const State& state = bench.state();
  requireWorkingViewpoint(state);
  settle(bench);
  const Json transaction = attachableTransaction(bench.server(), bench.project(), id);
  if (state.transaction && state.transaction != id) endIdleTransaction(bench, *state.transaction);
  const Updated updated = attach(bench, transaction);
  bench.report().line("Attached to {}.", titled(transaction));
  bench.report().summary(updated.rows());
  bench.report().answer(transaction);
  updated.requireComplete();
}

}  // namespace

Commands cloneCommands() {
  return {{"clone",
           "Make a working folder of a project",
           {{"PROJECT", "The project's name"},
            {"[DIR]", "The folder, by default the project's name. Files that are there already stay"},
            {"[--only PATH...]", "Only this file or folder, and all that it uses"},
            {"[--bbox W,S,E,N]", "Of datasets, only the features that meet this area"},
            {"[--at COMMIT]", "The project as it was at this commit, to read"},
            {"[--baseline NAME]", "This baseline's files, to read"},
            {"[--environment NAME]", "The versions that this environment chooses, to read"},
            {"[--attach TRANSACTION]", "Go on with this transaction of yours, whose folder is lost"}},
           {"clone gearbox work", "clone gearbox pump-only --only pump/pump.step",
            "clone gearbox release --baseline rev-a", "clone gearbox work --attach t7",
            "clone city centre --bbox 174.7,-41.3,174.8,-41.2"},
           cloneProject},
          {"attach",
           "Go on with a transaction of yours in this folder, with its locks and saved work",
           {{"TRANSACTION", "Its id, as 'tranca transactions' lists it"}},
           {"attach t7"},
           attachFolder}};
}

}  // namespace tranca::client
