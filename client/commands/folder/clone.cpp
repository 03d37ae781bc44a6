#include <nlohmann/json.hpp>

#include <filesystem>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/updating.hpp"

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
  State state{.server = server.address().url(), .project = given.text("PROJECT")};
  Route source = projectRoute(state.project) / "workspaces" / publicWorkspace;
  if (const auto at = given.number("--at", 0)) {
    state.at = CommitNumber{*at};
    source = source.with("at", std::to_string(*at));
  }
  server.get((source / "objects").with("limit", "1"));
  limitToPaths(state, View(server, source), given.all("--only"));
  return state;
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
  const State state = stateForClone(given, bench.server());
  WorkingFolder::create(root, state);
  bench.moveTo(root);
  try {
    const Updated updated = updateFolder(bench);
    const std::size_t files = bench.state().entries.size();
    bench.report().line("Cloned {}{} into {}: {}.", state.project,
                        state.at ? fmt::format(" at commit {}", state.at->value) : "", typed,
                        counted(files, "file"));
    bench.report().answer({{"project", state.project}, {"folder", root.string()}, {"files", files}});
    updated.requireComplete();
  } catch (Failure& failure) {
    failure.setHint(fmt::format("The working folder is made: 'tranca update' in {} completes it.", typed));
    throw;
  }
}

}  // namespace

Commands cloneCommands() {
  return {{"clone",
           "Make a working folder of a project",
           {{"PROJECT", "The project's name"},
            {"[DIR]", "The folder, by default the project's name. Files that are there already stay"},
            {"[--only PATH...]", "Only this file or folder, and all that it uses"},
            {"[--at COMMIT]", "The project as it was at this commit, to read"}},
           {"clone gearbox work", "clone gearbox pump-only --only pump/pump.step"},
           cloneProject}};
}

}  // namespace tranca::client
