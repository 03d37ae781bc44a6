#include "tranca/versioning/content/packs/pack_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"
#include "tranca/versioning/disk/disk_file.hpp"

namespace tranca::versioning {
namespace {

class GrowingPackFile final : public GrowingPack {
 public:
  explicit GrowingPackFile(const std::filesystem::path& path)
      : folder_(path.parent_path()), file_(path, O_WRONLY | O_CREAT | O_EXCL) {}

  void append(std::string_view bytes) override {
    file_.write(bytes);
    // The disk works while the upload goes on, which leaves little for the sync at its end.
    unstarted_ += bytes.size();
    if (unstarted_ < writeBackInterval) return;
    file_.startWriteBack();
    unstarted_ = 0;
  }

  void sync() override {
    file_.sync();
    if (!listed_) syncEntriesOf(folder_);
    listed_ = true;
  }

 private:
  static constexpr std::size_t writeBackInterval = std::size_t{1} << 20U;

  std::filesystem::path folder_;
  DiskFile file_;
  std::size_t unstarted_ = 0;
  bool listed_ = false;
};

class ReadablePackFile final : public ReadablePack {
 public:
  explicit ReadablePackFile(std::filesystem::path path) : file_(std::move(path), O_RDONLY) {}

  void read(std::uint64_t offset, std::span<char> buffer) override { file_.read(offset, buffer); }

 private:
  DiskFile file_;
};

}  // namespace

PackFolder::PackFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
  if (::mkdir(folder_.c_str(), S_IRWXU) != 0 && errno != EEXIST) throwDiskError("create", folder_);
  // Also when it exists: the run that made it may have stopped before this line.
  syncEntriesOf(folder_ / "..");
}

std::unique_ptr<GrowingPack> PackFolder::create(PackId pack, std::string_view header) {
  const std::filesystem::path path = folder_ / packName(pack);
  auto file = std::make_unique<GrowingPackFile>(path);
  try {
    file->append(header);
  } catch (const Error&) {
    // On a full disk, every retry would otherwise leave an empty file.
    ::unlink(path.c_str());
    throw;
  }
  return file;
}

std::unique_ptr<ReadablePack> PackFolder::open(PackId pack) {
  return std::make_unique<ReadablePackFile>(folder_ / packName(pack));
}

bool PackFolder::canSpare(std::uint64_t bytes) {
  constexpr std::uintmax_t reserve = std::uintmax_t{32} << 20U;
  std::error_code unknown;
  const auto disk = std::filesystem::space(folder_, unknown);
  return unknown || disk.available >= bytes + std::min(reserve, disk.capacity / 8);
}

std::vector<StoredPack> PackFolder::list() {
  std::vector<StoredPack> packs;
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
    std::error_code gone;
    const auto pack = packNamed(entry.path().filename().string());
    const std::uint64_t size = pack ? entry.file_size(gone) : 0;
    if (pack && !gone) packs.push_back({*pack, size});
  }
  return packs;
}

// Not synced: a pack that comes back after a power cut is garbage again.
void PackFolder::remove(PackId pack) {
  const std::filesystem::path path = folder_ / packName(pack);
  if (::unlink(path.c_str()) != 0 && errno != ENOENT) throwDiskError("remove", path);
}

}  // namespace tranca::versioning
