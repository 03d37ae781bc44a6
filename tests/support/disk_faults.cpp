// Preloaded into a program, this makes its disk fail at the Nth change, counted from 1:
//
//   KILL_AT_CHANGE=N    the program is killed just before it
//   FULL_AT_CHANGE=N    from then on, whatever needs space fails with ENOSPC

#include <sys/stat.h>
#include <sys/syscall.h>

#include <cerrno>
#include <cstdlib>

// Declared here, since the headers that do so also declare the functions below, with other parameter names.
extern "C" long syscall(long number, ...) noexcept;

namespace {

enum class Space { needed, notNeeded };

bool hasReached(const char* variable, long change) {
  const char* value = std::getenv(variable);
  return value != nullptr && change >= std::strtol(value, nullptr, 10);
}

template <class... Args>
int changeDisk(Space space, long call, Args... args) {
  constexpr int killSignal = 9;
  static long changes = 0;
  if (hasReached("KILL_AT_CHANGE", ++changes)) syscall(SYS_kill, syscall(SYS_getpid), killSignal);
  if (space == Space::notNeeded || !hasReached("FULL_AT_CHANGE", changes))
    return static_cast<int>(syscall(call, args...));
  errno = ENOSPC;
  return -1;
}

}  // namespace

extern "C" {

ssize_t write(int descriptor, const void* bytes, size_t size) {
  struct stat status {};
  const bool onDisk = descriptor > 2 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  return onDisk ? changeDisk(Space::needed, SYS_write, descriptor, bytes, size)
                : syscall(SYS_write, descriptor, bytes, size);
}

int fsync(int descriptor) { return changeDisk(Space::needed, SYS_fsync, descriptor); }

int fdatasync(int descriptor) { return changeDisk(Space::needed, SYS_fdatasync, descriptor); }

int renameat2(int fromFolder, const char* from, int toFolder, const char* to, unsigned flags) {
  return changeDisk(Space::needed, SYS_renameat2, fromFolder, from, toFolder, to, flags);
}

int renameat(int fromFolder, const char* from, int toFolder, const char* to) {
  return renameat2(fromFolder, from, toFolder, to, 0);
}

int unlinkat(int folder, const char* name, int flags) {
  return changeDisk(Space::notNeeded, SYS_unlinkat, folder, name, flags);
}
}
