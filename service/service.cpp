#include "tranca/service/service.hpp"

#include "tranca/versioning/disk/disk_file.hpp"

namespace tranca::service {

Service::Service(const std::filesystem::path& folder, Configuration configuration, const Clock& clock)
    : configuration_(std::move(configuration)),
      clock_(clock),
      folder_(folder),
      accounts_(folder_, clock),
      health_(*this, folder) {
  const auto directory = accounts_.directory();
  for (const auto& [name, record] : directory->projects()) {
    folder_.requireProject(record);
    project(record.id);
  }
}

ProjectHost& Service::project(ProjectId id) {
  {
    const std::shared_lock lock(projectsMutex_);
    if (const auto open = projects_.find(id); open != projects_.end()) return *open->second;
  }
  const std::scoped_lock lock(projectsMutex_);
  if (!projects_.contains(id)) {
    const std::filesystem::path folder = folder_.projectFolder(id);
    // Also if the folders were there: the attempt that made them may have failed, or died, before its sync.
    versioning::syncEntriesOf(folder.parent_path());
    versioning::syncEntriesOf(folder_.root());
    auto host = std::make_unique<ProjectHost>(folder, clock_, configuration_.projects);
    if (waitsEnded_) host->changes().close();
    projects_.emplace(id, std::move(host));
  }
  return *projects_.at(id);
}

std::optional<KeptAnswer> Service::findAnswer(const User& user, const std::string& key) {
  const auto directory = accounts_.directory();
  for (const Membership& membership : directory->membershipsOf(user)) {
    if (auto kept = project(membership.project->id).findAnswer(user.name, key)) return kept;
  }
  return accounts_.findAnswer(user.name, key);
}

void Service::endWaits() {
  const std::scoped_lock lock(projectsMutex_);
  waitsEnded_ = true;
  for (const auto& [id, host] : projects_) host->changes().close();
}

}  // namespace tranca::service
