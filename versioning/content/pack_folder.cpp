#include "tranca/versioning/content/pack_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/pack_format.hpp"

namespace tranca::versioning {
namespace {

[[noreturn]] void throwDiskError(std::string_view action, const std::filesystem::path& path) {
  const int cause = errno;
  if (cause == ENOSPC || cause == EDQUOT) {
    refuse(ErrorCode::storageFull, "The server's disk is full. Ask an administrator for room, then retry.");
  }
  refuse(ErrorCode::internal, "Cannot {} {}: {}. Have an administrator check the data folder and its disk.",
         action, path.filename().string(), std::generic_category().message(cause));
}

class DiskFile {
 public:
  DiskFile(std::filesystem::path path, int flags)
      : path_(std::move(path)), descriptor_(::open(path_.c_str(), flags | O_CLOEXEC, S_IRUSR | S_IWUSR)) {
    if (descriptor_ < 0) throwDiskError("open", path_);
  }
  DiskFile(const DiskFile&) = delete;
  DiskFile& operator=(const DiskFile&) = delete;
  ~DiskFile() { ::close(descriptor_); }

  void write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
      if (count < 0 && errno != EINTR) throwDiskError("write", path_);
      if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
  }

  void read(std::uint64_t offset, std::span<char> buffer) const {
    while (!buffer.empty()) {
      const ssize_t count = ::pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
      if (count < 0 && errno == EINTR) continue;
      if (count < 0) throwDiskError("read", path_);
      if (count == 0) {
        refuse(ErrorCode::internal,
               "The pack {} is cut short. Have an administrator restore it from a backup.",
               path_.filename().string());
      }
      offset += static_cast<std::uint64_t>(count);
      buffer = buffer.subspan(static_cast<std::size_t>(count));
    }
  }

  // Only a hint, so its result does not matter: sync() reports whatever went wrong.
  void startWriteBack() const { ::sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE); }

  void sync() const {
    if (::fsync(descriptor_) != 0) throwDiskError("sync", path_);
  }

 private:
  std::filesystem::path path_;
  int descriptor_;
};

void syncEntriesOf(const std::filesystem::path& folder) { DiskFile(folder, O_RDONLY | O_DIRECTORY).sync(); }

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
  static constexpr std::size_t writeBackInterval = std::size_t{8} << 20U;

  std::filesystem::path folder_;
  DiskFile file_;
  std::size_t unstarted_ = 0;
  bool listed_ = false;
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

// Opening costs microseconds, and spares a cache of descriptors that would keep removed packs on disk.
void PackFolder::read(PackId pack, std::uint64_t offset, std::span<char> buffer) {
  DiskFile(folder_ / packName(pack), O_RDONLY).read(offset, buffer);
}

}  // namespace tranca::versioning
