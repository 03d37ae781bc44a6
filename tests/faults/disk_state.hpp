#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace tranca::test {

/// What is left of the changes that no sync has made durable.
enum class Survival {
  none,  ///< A power cut at its worst.
  some,  ///< Each write is there, gone or torn by sectors, and each folder entry old or new, at random.
  all,   ///< As after a kill.
};

/// A tree of files at one moment, with what is durable of it. Copies share their bytes.
struct DiskState {
  struct Change {
    /// Linux marks pages clean when their sync fails, so no later sync writes what is `dropped`.
    enum class Fate { pending, durable, dropped };

    std::size_t offset = 0;
    /// Null for a truncation to `offset`.
    std::shared_ptr<const std::string> bytes;
    Fate fate = Fate::pending;
  };
  using Entries = std::map<std::string, ino_t>;
  struct Node {
    bool folder = false;
    std::vector<Change> changes;
    Entries entries;
    Entries durableEntries;
  };

  /// Makes the folder `target` as the machine would find it when it starts again.
  void writeTo(const std::filesystem::path& target, Survival survival, std::uint64_t seed) const;

  std::map<ino_t, Node> nodes;
  ino_t root = 0;
};

}  // namespace tranca::test
