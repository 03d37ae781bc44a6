#include "faults/disk_state.hpp"

#include <algorithm>
#include <random>
#include <string_view>

#include "support/files.hpp"

namespace tranca::test {
namespace {

constexpr std::size_t sectorSize = 512;

void overlay(std::string& file, std::size_t offset, std::string_view bytes) {
  file.resize(std::max(file.size(), offset + bytes.size()));
  file.replace(offset, bytes.size(), bytes);
}

class Wreck {
 public:
  Wreck(const DiskState& state, Survival survival, std::uint64_t seed)
      : state_(state), survival_(survival), random_(seed), lossInEight_(1 + random_() % 4) {}

  void write(ino_t inode, const std::filesystem::path& target) {
    const DiskState::Node& node = state_.nodes.at(inode);
    if (!node.folder) return writeFile(target, bytesOf(node));
    std::filesystem::create_directories(target);
    DiskState::Entries names = node.entries;
    names.insert(node.durableEntries.begin(), node.durableEntries.end());
    for (const auto& [name, ignored] : names) {
      const DiskState::Entries& entries = survives() ? node.entries : node.durableEntries;
      if (entries.contains(name)) write(entries.at(name), target / name);
    }
  }

 private:
  bool survives() {
    return survival_ == Survival::some ? random_() % 8 >= lossInEight_ : survival_ == Survival::all;
  }

  std::string bytesOf(const DiskState::Node& node) {
    std::string file;
    for (const DiskState::Change& change : node.changes) {
      const bool whole = change.fate == DiskState::Change::Fate::durable || survives();
      if (whole && change.bytes) overlay(file, change.offset, *change.bytes);
      if (whole && !change.bytes) file.resize(change.offset);
      if (!whole && change.bytes && survives()) tear(file, change.offset, *change.bytes);
    }
    return file;
  }

  void tear(std::string& file, std::size_t offset, std::string_view bytes) {
    while (!bytes.empty()) {
      const std::string_view sector = bytes.substr(0, sectorSize - offset % sectorSize);
      if (survives()) overlay(file, offset, sector);
      offset += sector.size();
      bytes.remove_prefix(sector.size());
    }
  }

  const DiskState& state_;
  Survival survival_;
  std::mt19937_64 random_;
  std::uint64_t lossInEight_;
};

}  // namespace

void DiskState::writeTo(const std::filesystem::path& target, Survival survival, std::uint64_t seed) const {
  Wreck(*this, survival, seed).write(root, target);
}

}  // namespace tranca::test
