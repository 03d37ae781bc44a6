#include "disk_hooks.hpp"

#include <sys/syscall.h>
#include <sys/types.h>

#include <atomic>

// Declared here, since the headers that do so also declare the functions below, with other parameter names.
extern "C" long syscall(long number, ...) noexcept;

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

extern "C" {

ssize_t write(int descriptor, const void* bytes, size_t size) {
  return route({DiskCall::Kind::write, descriptor, std::nullopt, {static_cast<const char*>(bytes), size}});
}

ssize_t pwrite64(int descriptor, const void* bytes, size_t size, off64_t offset) {
  return route({DiskCall::Kind::write, descriptor, offset, {static_cast<const char*>(bytes), size}});
}

ssize_t pwrite(int descriptor, const void* bytes, size_t size, off_t offset) {
  return pwrite64(descriptor, bytes, size, offset);
}

int ftruncate64(int descriptor, off64_t size) {
  return static_cast<int>(route({DiskCall::Kind::truncate, descriptor, size, {}}));
}

int ftruncate(int descriptor, off_t size) { return ftruncate64(descriptor, size); }

int fsync(int descriptor) {
  return static_cast<int>(route({DiskCall::Kind::sync, descriptor, std::nullopt, {}}));
}

int fdatasync(int descriptor) { return fsync(descriptor); }
}

}  // namespace tranca::test
