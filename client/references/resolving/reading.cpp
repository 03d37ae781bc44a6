#include "tranca/client/references/resolving/reading.hpp"

#include <cstdint>
#include <mutex>

#include "tranca/client/parallel.hpp"

namespace tranca::client {

std::vector<std::optional<formats::Reading>> readFiles(const std::filesystem::path& root,
                                                       const std::vector<DiskFile>& files) {
  constexpr std::size_t filesPerRun = 32;
  // What a reader keeps can grow with the file, so large ones take turns.
  constexpr std::uint64_t largeBytes = std::uint64_t{16} << 20U;
  std::mutex largeTurn;
  std::vector<std::optional<formats::Reading>> readings(files.size());
  inParallel(files.size(), filesPerRun, [&](std::size_t first, std::size_t end) {
    FileTree tree(root);
    for (std::size_t index = first; index < end; ++index) {
      const std::string& path = files[index].path;
      if (!formats::hasReader(path)) continue;
      std::unique_lock turn(largeTurn, std::defer_lock);
      if (files[index].stamp.size >= largeBytes) turn.lock();
      if (const auto file = tree.open(path)) readings[index] = formats::read(path, file->descriptor());
    }
  });
  return readings;
}

}  // namespace tranca::client
