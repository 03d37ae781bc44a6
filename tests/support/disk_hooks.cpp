#include "disk_hooks.hpp"

#include <sys/syscall.h>
#include <sys/types.h>
#include <unistd.h>

#include <atomic>

namespace tranca::test {
namespace {

std::atomic<DiskHook*> currentHook = nullptr;

std::int64_t route(const DiskCall& call) {
  DiskHook* hook = currentHook;
  return hook == nullptr ? call.perform() : hook->handle(call);
}

}  // namespace

std::int64_t DiskCall::perform() const {
  if (kind == Kind::sync) return syscall(SYS_fsync, descriptor);
  if (kind == Kind::truncate) return syscall(SYS_ftruncate, descriptor, offset.value_or(0));
  if (offset) return syscall(SYS_pwrite64, descriptor, bytes.data(), bytes.size(), *offset);
  return syscall(SYS_write, descriptor, bytes.data(), bytes.size());
}

void setDiskHook(DiskHook* hook) { currentHook = hook; }

// The parameters have the C library's names.
extern "C" {

ssize_t write(int fd, const void* buf, size_t n) {
  return route({DiskCall::Kind::write, fd, std::nullopt, {static_cast<const char*>(buf), n}});
}

ssize_t pwrite64(int fd, const void* buf, size_t n, off64_t offset) {
  return route({DiskCall::Kind::write, fd, offset, {static_cast<const char*>(buf), n}});
}

ssize_t pwrite(int fd, const void* buf, size_t n, off_t offset) { return pwrite64(fd, buf, n, offset); }

int ftruncate64(int fd, off64_t length) noexcept {
  return static_cast<int>(route({DiskCall::Kind::truncate, fd, length, {}}));
}

int ftruncate(int fd, off_t length) noexcept { return ftruncate64(fd, length); }

int fsync(int fd) { return static_cast<int>(route({DiskCall::Kind::sync, fd, std::nullopt, {}})); }

int fdatasync(int fildes) { return fsync(fildes); }
}

}  // namespace tranca::test
