#include "tranca/service/upkeep/verify.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "tranca/model/error.hpp"
#include "tranca/service/upkeep/upkeep_lock.hpp"
#include "tranca/versioning/project_schema.hpp"
#include "tranca/versioning/stores/version_store.hpp"
#include "tranca/versioning/upkeep/content_check.hpp"
#include "tranca/versioning/upkeep/row_checks.hpp"
#include "tranca/workspace/checking/invariants.hpp"

namespace tranca::service {
namespace {

using versioning::Database;
using versioning::Fault;

void requirePresentFormat(Database& database, const versioning::Schema& schema) {
  if (versioning::formatOf(database, schema) == schema.steps.size()) return;
  refuse(ErrorCode::internal, "This {} has an older format. Start the server once, which migrates it.",
         schema.name);
}

std::string describeAffected(Database& project, VersionId id) {
  std::string name = fmt::format("{} version {}", toString(id.object), id.number.value);
  try {
    versioning::VersionStore versions(project);
    const auto placement = versions.placement(id).value();
    return fmt::format("{} of '{}' ({}, in {})", name, versions.pathOf(id), nameOf(placement.status),
                       toString(placement.workspace));
  } catch (const std::exception&) {
    return name;
  }
}

void checkAccounts(Database& database, std::ostream& details) {
  requirePresentFormat(database, versioning::accountSchema());
  for (const Fault& fault : versioning::checkPages(database)) details << "  " << fault.what << '\n';
  const versioning::Savepoint snapshot(database);
  versioning::AccountStore store(database);
  const auto users = store.users();
  const auto requireUser = [&](const UserName& name) {
    if (std::ranges::count(users, name, &versioning::User::name) == 0)
      details << "  A token or membership belongs to " << name.text << ", who is no user.\n";
  };
  for (const auto& token : store.tokens()) requireUser(token.user);
  for (const auto& project : store.projects()) {
    for (const auto& [name, role] : project.members) requireUser(name);
  }
  if (!store.signingKey()) details << "  The server's signing key is missing.\n";
}

/// A project gets its folder just before its record, and content only after that.
std::vector<std::filesystem::path> projectFoldersWithContent(const DataLayout& layout) {
  namespace fs = std::filesystem;
  std::vector<fs::path> folders;
  std::error_code none;
  for (const auto& entry : fs::directory_iterator(layout.root() / "projects", none)) {
    if (fs::directory_iterator(contentFolderOf(entry.path()), none) != fs::directory_iterator())
      folders.push_back(entry.path());
  }
  return folders;
}

void checkProject(const DataLayout& layout, const versioning::ProjectRecord& project, std::ostream& details) {
  layout.requireProject(project);
  const std::filesystem::path folder = layout.pathOf(project.id);
  Database database(databaseOf(folder), Database::Access::read);
  requirePresentFormat(database, versioning::projectSchema());
  reportFaults(versioning::checkPages(database), database, details);
  versioning::ContentStore content(contentFolderOf(folder));
  reportFaults(versioning::checkContent(content, database), database, details);
  reportFaults(workspace::checkInvariants(database), database, details);
}

/// Prints a verdict, and whatever `check` wrote or threw. Returns whether that was nothing.
template <class Check>
bool judge(std::string_view subject, std::ostream& report, Check check) {
  std::ostringstream details;
  try {
    check(details);
  } catch (const std::exception& failure) {
    details << "  " << failure.what() << '\n';
  }
  const bool sound = details.view().empty();
  report << subject << (sound ? ": sound\n" : ": NOT SOUND\n") << details.view() << std::flush;
  return sound;
}

}  // namespace

void reportFaults(const std::vector<Fault>& faults, Database& project, std::ostream& report) {
  for (const Fault& fault : faults) {
    report << "  " << fault.what << '\n';
    for (const VersionId id : fault.affected)
      report << "    affects " << describeAffected(project, id) << '\n';
  }
}

bool verify(const DataLayout& layout, std::ostream& report) {
  const UpkeepLock lock(layout);
  lock.lock(UpkeepLock::Sharing::shared);
  std::vector<versioning::ProjectRecord> projects;
  bool sound = judge("accounts", report, [&](std::ostream& details) {
    std::vector<std::filesystem::path> unclaimed = projectFoldersWithContent(layout);
    Database accounts(layout.accountsFile(), Database::Access::read);
    checkAccounts(accounts, details);
    projects = versioning::AccountStore(accounts).projects();
    for (const auto& project : projects) std::erase(unclaimed, layout.pathOf(project.id));
    for (const auto& folder : unclaimed)
      details << "  " << folder.string() << " holds a project that accounts.db lacks, so no backup has it.\n";
  });
  for (const auto& project : projects) {
    sound &= judge("project " + project.name, report,
                   [&](std::ostream& details) { checkProject(layout, project, details); });
  }
  report << (sound ? "All is well.\n"
                   : "Faults were found. Keep this folder, and restore a backup into another to get what is "
                     "lost.\n");
  return sound;
}

}  // namespace tranca::service
