#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tranca::test {

/// A system call that changes a file, or makes it durable.
struct DiskCall {
  enum class Kind { write, truncate, sync };

  Kind kind = Kind::write;
  int descriptor = -1;
  /// Where to write, if not at the descriptor's position; or the size to truncate to.
  std::optional<std::int64_t> offset;
  std::string_view bytes;

  /// Really makes the call, and gives its result.
  std::int64_t perform() const;
};

/// Stands in for the C library in all of the program's threads and libraries, SQLite included.
class DiskHook {
 public:
  virtual ~DiskHook() = default;

  /// Gives the call's result; with -1 it sets errno.
  virtual std::int64_t handle(const DiskCall& call) = 0;
};

/// Null removes it. It must outlive the calls that are under way.
void setDiskHook(DiskHook* hook);

}  // namespace tranca::test
