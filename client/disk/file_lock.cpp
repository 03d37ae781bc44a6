#include "tranca/client/disk/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>

#include "tranca/client/output/report.hpp"

namespace tranca::client {

FileLock::FileLock(const std::filesystem::path& path)
    : file_(File::open(path, O_RDWR | O_CREAT | O_NOFOLLOW)) {
  if (::flock(file_.descriptor(), LOCK_EX | LOCK_NB) == 0) return;
  if (errno == EWOULDBLOCK) note("Waiting for another tranca command to finish.");
  if (::flock(file_.descriptor(), LOCK_EX) != 0) failOnDisk("lock", file_.name());
}

std::int64_t FileLock::diskTime() const {
  if (::futimens(file_.descriptor(), nullptr) != 0) failOnDisk("touch", file_.name());
  return file_.stamp().changed;
}

}  // namespace tranca::client
