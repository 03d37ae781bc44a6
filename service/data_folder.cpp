#include "tranca/service/data_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

namespace fs = std::filesystem;

void requireDone(bool done, std::string_view deed, const fs::path& path) {
  if (done) return;
  const int cause = errno;
  refuse(cause == ENOSPC || cause == EDQUOT ? ErrorCode::storageFull : ErrorCode::internal,
         "Cannot {} {}: {}. Check the data folder and its permissions.", deed, path.string(),
         std::generic_category().message(cause));
}

class Descriptor {
 public:
  Descriptor(const fs::path& path, int flags) : number_(::open(path.c_str(), flags | O_CLOEXEC, 0600)) {
    requireDone(number_ >= 0, "open", path);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

void syncEntries(const fs::path& folder) {
  requireDone(::fsync(Descriptor(folder, O_RDONLY | O_DIRECTORY).get()) == 0, "sync", folder);
}

void makePrivateFolder(const fs::path& folder) {
  if (fs::is_directory(folder)) return;
  makePrivateFolder(folder.parent_path());
  requireDone(::mkdir(folder.c_str(), 0700) == 0 || fs::is_directory(folder), "create", folder);
  syncEntries(folder.parent_path());
}

}  // namespace

DataFolder::DataFolder(const fs::path& root) : root_(fs::absolute(root)) {
  makePrivateFolder(root_);
  // A folder made beforehand for the purpose is closed to others too; one in use keeps its chosen mode.
  if (fs::is_empty(root_)) ::chmod(root_.c_str(), 0700);
  Descriptor lock(root_ / "lock", O_RDWR | O_CREAT);
  const bool locked = ::flock(lock.get(), LOCK_EX | LOCK_NB) == 0;
  if (!locked && errno == EWOULDBLOCK) {
    refuse(ErrorCode::inUse, "Another trancad is using {}. Stop it, or choose another folder with --data.",
           root_.string());
  }
  requireDone(locked, "lock", root_);
  lock_ = lock.release();
}

DataFolder::~DataFolder() { ::close(lock_); }

fs::path DataFolder::projectFolder(versioning::ProjectId project) const {
  fs::path folder = root_ / "projects" / std::to_string(project.value);
  makePrivateFolder(folder);
  return folder;
}

void DataFolder::writeAdminToken(std::string_view token) const {
  const fs::path path = root_ / "admin.token";
  const std::string line = std::string(token) + '\n';
  // An old file could have a wider mode.
  fs::remove(path);
  const Descriptor file(path, O_WRONLY | O_CREAT | O_EXCL);
  requireDone(::write(file.get(), line.data(), line.size()) == std::ssize(line), "write", path);
  requireDone(::fsync(file.get()) == 0, "sync", path);
  syncEntries(root_);
}

}  // namespace tranca::service
