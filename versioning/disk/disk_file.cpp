#include "tranca/versioning/disk/disk_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "tranca/model/error.hpp"

namespace tranca::versioning {
namespace {

int lockOperationOf(DiskFile::Sharing sharing) {
  return sharing == DiskFile::Sharing::shared ? LOCK_SH : LOCK_EX;
}

}  // namespace

void throwDiskError(std::string_view action, const std::filesystem::path& path) {
  const int cause = errno;
  if (cause == ENOSPC || cause == EDQUOT) {
    refuse(ErrorCode::storageFull, "The server's disk is full. Ask an administrator for room, then retry.");
  }
  refuse(ErrorCode::internal, "Cannot {} {}: {}. Check the folder, its permissions and its disk.", action,
         path.string(), std::generic_category().message(cause));
}

DiskFile::DiskFile(std::filesystem::path path, int flags)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), flags | O_CLOEXEC, S_IRUSR | S_IWUSR)) {
  if (descriptor_ < 0) throwDiskError("open", path_);
}

DiskFile::~DiskFile() { ::close(descriptor_); }

void DiskFile::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throwDiskError("write", path_);
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void DiskFile::read(std::uint64_t offset, std::span<char> buffer) const {
  while (!buffer.empty()) {
    const ssize_t count = ::pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throwDiskError("read", path_);
    if (count == 0) refuse(ErrorCode::internal, "{} is cut short. Restore it from a backup.", path_.string());
    offset += static_cast<std::uint64_t>(count);
    buffer = buffer.subspan(static_cast<std::size_t>(count));
  }
}

std::uint64_t DiskFile::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) throwDiskError("read", path_);
  return static_cast<std::uint64_t>(status.st_size);
}

void DiskFile::startWriteBack() const { ::sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE); }

void DiskFile::sync() const {
  if (::fsync(descriptor_) != 0) throwDiskError("sync", path_);
}

void DiskFile::syncFileSystem() const {
  if (::syncfs(descriptor_) != 0) throwDiskError("sync", path_);
}

bool DiskFile::tryLock(Sharing sharing) const {
  if (::flock(descriptor_, lockOperationOf(sharing) | LOCK_NB) == 0) return true;
  if (errno != EWOULDBLOCK) throwDiskError("lock", path_);
  return false;
}

void DiskFile::lock(Sharing sharing) const {
  while (::flock(descriptor_, lockOperationOf(sharing)) != 0) {
    if (errno != EINTR) throwDiskError("lock", path_);
  }
}

void syncEntriesOf(const std::filesystem::path& folder) { DiskFile(folder, O_RDONLY | O_DIRECTORY).sync(); }

void makePrivateFolder(const std::filesystem::path& folder) {
  if (std::filesystem::is_directory(folder)) return;
  const std::filesystem::path parent = std::filesystem::absolute(folder).parent_path();
  makePrivateFolder(parent);
  if (::mkdir(folder.c_str(), S_IRWXU) != 0 && !std::filesystem::is_directory(folder))
    throwDiskError("create", folder);
  syncEntriesOf(parent);
}

std::string readWholeFile(const std::filesystem::path& file) {
  const DiskFile source(file, O_RDONLY);
  std::string bytes(source.size(), '\0');
  source.read(0, bytes);
  return bytes;
}

void replaceFile(const std::filesystem::path& file, std::string_view bytes) {
  const std::filesystem::path draft = file.string() + ".new";
  // One that a crash left could have a wider mode.
  ::unlink(draft.c_str());
  const DiskFile target(draft, O_WRONLY | O_CREAT | O_EXCL);
  target.write(bytes);
  target.sync();
  if (::rename(draft.c_str(), file.c_str()) != 0) throwDiskError("replace", file);
  syncEntriesOf(file.parent_path());
}

}  // namespace tranca::versioning
