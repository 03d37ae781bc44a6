#include "tranca/service/data_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <string>

#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

namespace fs = std::filesystem;

bool holdsBytes(const fs::path& file) { return fs::exists(file) && fs::file_size(file) > 0; }

}  // namespace

DataLayout DataLayout::existing(const fs::path& root) {
  DataLayout layout(root);
  layout.requireWhole();
  if (!holdsBytes(layout.accountsFile())) {
    refuse(ErrorCode::notFound,
           "{} is no data folder of Tranca. Give --data the folder that the server uses.",
           layout.root().string());
  }
  return layout;
}

fs::path DataLayout::pathOf(versioning::ProjectId project) const {
  return root_ / "projects" / std::to_string(project.value);
}

void DataLayout::requireProject(const versioning::ProjectRecord& project) const {
  const fs::path file = databaseOf(pathOf(project.id));
  if (holdsBytes(file)) return;
  refuse(ErrorCode::internal,
         "The database of the project {}, {}, is missing. Put it back, or restore a backup.", project.name,
         file.string());
}

void DataLayout::requireWhole() const {
  if (fs::exists(restoreMark()))
    refuse(ErrorCode::internal, "The restore into {} did not finish. Run trancad restore again.",
           root_.string());
  if (fs::exists(root_ / "projects") && !holdsBytes(accountsFile())) {
    refuse(ErrorCode::internal,
           "{} has projects, but accounts.db is missing. Put it back, or restore a backup.", root_.string());
  }
}

DataFolder::DataFolder(const fs::path& root) : DataLayout(root) {
  const fs::path& folder = DataLayout::root();
  versioning::makePrivateFolder(folder);
  // A folder made beforehand for the purpose is closed to others too; one in use keeps its chosen mode.
  if (fs::is_empty(folder)) ::chmod(folder.c_str(), S_IRWXU);
  if (!lock_.emplace(lockFile(), O_RDWR | O_CREAT).tryLock(versioning::DiskFile::Sharing::exclusive)) {
    refuse(ErrorCode::inUse, "Another trancad is using {}. Stop it, or choose another folder with --data.",
           folder.string());
  }
}

fs::path DataFolder::projectFolder(versioning::ProjectId project) const {
  fs::path folder = pathOf(project);
  versioning::makePrivateFolder(folder);
  return folder;
}

void DataFolder::writeAdminToken(std::string_view token) const {
  versioning::replaceFile(adminTokenFile(), std::string(token) + '\n');
}

}  // namespace tranca::service
