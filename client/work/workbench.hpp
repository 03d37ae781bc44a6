#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "tranca/client/failure.hpp"
#include "tranca/client/folder/working_folder.hpp"
#include "tranca/client/output/report.hpp"
#include "tranca/client/remote/view.hpp"

namespace tranca::client {

/// What a command works with: the working folder, the server and the report. The first two are opened when
/// they are first needed, so a command pays only for what it uses.
class Workbench {
 public:
  /// `project` is from --project. If it is not the folder's, the command acts as if outside the folder.
  Workbench(std::optional<std::string> project, Report& report);

  Report& report() { return *report_; }

  bool inFolder();
  /// Throws `no_working_folder`.
  WorkingFolder& folder();
  State& state() { return folder().state(); }
  /// Lets other commands in, before a long wait. References into the folder die; folder() opens it again.
  void closeFolder() { folder_.reset(); }
  /// Acts in another working folder from now on; for nothing, in none.
  void moveTo(std::optional<std::filesystem::path> root);

  /// The address that the folder was cloned from, if there is a folder.
  std::optional<Address> folderServer();
  Server& server();
  /// Call it before server().
  void setPatience(Patience patience) { patience_ = patience; }

  /// Throws `usage` outside a working folder unless --project or TRANCA_PROJECT names one.
  Route project();
  Route transaction(TransactionId id) { return project() / "transactions" / id; }
  Route workspace(WorkspaceId id) { return project() / "workspaces" / id; }
  /// The workspace that the folder shows; outside one, public.
  Route workspace();
  View view() { return {server(), workspace()}; }

  /// The path in the project of what the user typed. Outside a working folder that is the path itself.
  std::string projectPath(const std::string& typed) {
    return inFolder() ? folder().projectPath(typed) : typed;
  }
  /// The signed-in user's name.
  std::string userName();

 private:
  std::optional<std::string> project_;
  Report* report_;
  std::optional<std::filesystem::path> root_;
  std::optional<WorkingFolder> folder_;
  Patience patience_ = Patience::full;
  std::optional<Server> server_;
};

}  // namespace tranca::client
