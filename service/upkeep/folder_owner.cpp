#include "tranca/service/upkeep/folder_owner.hpp"

#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/disk/disk_file.hpp"

namespace tranca::service {

FolderOwner::FolderOwner(std::filesystem::path folder) : folder_(std::move(folder)) {
  struct stat status {};
  if (::geteuid() != 0 || ::stat(folder_.c_str(), &status) != 0 || status.st_uid == 0) return;
  user_ = status.st_uid;
  group_ = status.st_gid;
}

void FolderOwner::become() const {
  if (user_ && (::setgroups(0, nullptr) != 0 || ::setgid(group_) != 0 || ::setuid(*user_) != 0))
    versioning::throwDiskError("act as the owner of", folder_);
}

void FolderOwner::giveBack() const {
  if (!user_) return;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_)) {
    if (::lchown(entry.path().c_str(), *user_, group_) != 0)
      versioning::throwDiskError("hand over", entry.path());
  }
}

void requireNotRootOnAnothers(const DataLayout& layout) {
  struct stat status {};
  if (::geteuid() != 0 || ::stat(layout.accountsFile().c_str(), &status) != 0 || status.st_uid == 0) return;
  refuse(
      ErrorCode::forbidden,
      "The data in {} belongs to the user with id {}, who could not read what root adds. Run the server as "
      "that user.",
      layout.root().string(), status.st_uid);
}

}  // namespace tranca::service
