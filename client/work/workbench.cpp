#include "tranca/client/work/workbench.hpp"

#include <nlohmann/json.hpp>

namespace tranca::client {

Workbench::Workbench(std::optional<std::string> project, Report& report)
    : project_(std::move(project)),
      report_(&report),
      root_(WorkingFolder::findRoot(std::filesystem::current_path())) {}

bool Workbench::inFolder() {
  if (root_ && !folder_) {
    folder_.emplace(*root_);
    if (project_ && project_ != folder_->state().project) moveTo(std::nullopt);
  }
  return root_.has_value();
}

WorkingFolder& Workbench::folder() {
  if (inFolder()) return *folder_;
  fail(Fault::noWorkingFolder,
       "'{}' is not in a working folder{}. Go into one, or make one with 'tranca clone'.",
       std::filesystem::current_path().string(), project_ ? " of " + *project_ : "");
}

void Workbench::moveTo(std::optional<std::filesystem::path> root) {
  closeFolder();
  root_ = std::move(root);
  if (root_) project_.reset();
}

std::optional<Address> Workbench::folderServer() {
  return inFolder() ? std::optional(Address::parse(state().server)) : std::nullopt;
}

Server& Workbench::server() {
  if (!server_) {
    Credentials credentials = findCredentials(folderServer());
    if (inFolder()) credentials.lineage = state().lineage;
    server_.emplace(std::move(credentials), patience_);
  }
  return *server_;
}

Route Workbench::project() {
  if (inFolder()) return projectRoute(state().project);
  if (const auto name = project_ ? project_ : environment("TRANCA_PROJECT")) return projectRoute(*name);
  fail(Fault::usage, "No project is named. Go into a working folder, or give --project NAME.");
}

Route Workbench::workspace() {
  if (!inFolder()) return workspace(publicWorkspace);
  const Route route = workspace(state().workspace());
  const auto& viewpoint = state().viewpoint;
  return viewpoint ? route.with(viewpoint->parameter, viewpoint->value) : route;
}

std::string Workbench::userName() { return server().get(api() / "me").at("name").get<std::string>(); }

}  // namespace tranca::client
