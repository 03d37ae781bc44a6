// Preloaded into a program, this fills the disk for as long as the file named by FULL_WHILE exists. Files can
// still be overwritten, but grow only by what the program has freed by truncating one.

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <mutex>

#include "disk_hooks.hpp"

namespace tranca::test {
namespace {

class FullDisk final : public DiskHook {
 public:
  FullDisk() { setDiskHook(this); }
  ~FullDisk() override { setDiskHook(nullptr); }

  std::int64_t handle(const DiskCall& call) override {
    struct stat status {};
    const bool onDisk = call.descriptor > STDERR_FILENO && ::fstat(call.descriptor, &status) == 0 &&
                        S_ISREG(status.st_mode) && status.st_nlink > 0;
    if (!onDisk || call.kind == DiskCall::Kind::sync) return call.perform();
    const std::int64_t end =
        call.offset.value_or(::lseek(call.descriptor, 0, SEEK_CUR)) + std::ssize(call.bytes);
    const std::int64_t growth = end - status.st_size;
    if (take(call.kind == DiskCall::Kind::write ? std::max<std::int64_t>(growth, 0) : growth))
      return call.perform();
    errno = ENOSPC;
    return -1;
  }

 private:
  bool take(std::int64_t bytes) {
    const std::scoped_lock lock(mutex_);
    const bool full = flag_ != nullptr && ::access(flag_, F_OK) == 0;
    if (full && bytes > room_) return false;
    room_ = full ? room_ - bytes : 0;
    return true;
  }

  const char* flag_ = std::getenv("FULL_WHILE");
  std::mutex mutex_;
  std::int64_t room_ = 0;
};

FullDisk fullDisk;

}  // namespace
}  // namespace tranca::test
