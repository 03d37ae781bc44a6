#include "tranca/client/disk/file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

std::int64_t nanosecondsOf(const timespec& time) {
  // Unsigned, so that a date beyond the year 2262 wraps round instead of overflowing.
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000U +
                                   static_cast<std::uint64_t>(time.tv_nsec));
}

}  // namespace

Stamp Stamp::of(const struct stat& status) {
  return {static_cast<std::uint64_t>(status.st_size), status.st_ino, nanosecondsOf(status.st_mtim),
          nanosecondsOf(status.st_ctim)};
}

void failOnDisk(std::string_view action, std::string_view name) {
  const int cause = errno;
  fail(Fault::io, "Cannot {} '{}': {}. {} and try again.", action, name,
       std::generic_category().message(cause),
       cause == ENOSPC || cause == EDQUOT ? "Free some space" : "Check the path and its permissions");
}

File::File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {
  if (descriptor_ < 0) failOnDisk("open", name_);
}

File File::open(const std::filesystem::path& path, int flags, mode_t mode) {
  return {::open(path.c_str(), flags | O_CLOEXEC, mode), path};
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(name_, other.name_);
  return *this;
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

struct stat File::status() const {
  struct stat result {};
  if (::fstat(descriptor_, &result) != 0) failOnDisk("examine", name_);
  return result;
}

std::string_view File::read(std::span<char> buffer) const {
  const ssize_t count = TEMP_FAILURE_RETRY(::read(descriptor_, buffer.data(), buffer.size()));
  if (count < 0) failOnDisk("read", name_);
  return {buffer.data(), static_cast<std::size_t>(count)};
}

Content File::hash() const {
  std::string buffer(std::min<std::uint64_t>(stamp().size + 1, 256U << 10U), '\0');
  Hasher hasher;
  std::uint64_t size = 0;
  for (auto piece = read(buffer); !piece.empty(); piece = read(buffer)) {
    hasher.update(piece);
    size += piece.size();
  }
  return {hasher.finish(), size};
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = TEMP_FAILURE_RETRY(::write(descriptor_, bytes.data(), bytes.size()));
    if (count < 0) failOnDisk("write", name_);
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void File::sync() const {
  if (::fsync(descriptor_) != 0) failOnDisk("sync", name_);
}

void File::syncFileSystem() const {
  if (::syncfs(descriptor_) != 0) failOnDisk("sync", name_);
}

std::optional<std::string> readWhole(const std::filesystem::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0 && errno == ENOENT) return std::nullopt;
  const File file(descriptor, path);
  std::string bytes(file.stamp().size, '\0');
  std::size_t filled = 0;
  while (const std::size_t count = file.read(std::span(bytes).subspan(filled)).size()) filled += count;
  bytes.resize(filled);
  return bytes;
}

void replaceDurably(const std::filesystem::path& path, std::string_view bytes, mode_t mode) {
  const std::filesystem::path draft = path.string() + ".new";
  ::unlink(draft.c_str());  // A leftover would keep its own permissions.
  const File file = File::open(draft, O_WRONLY | O_CREAT | O_EXCL, mode);
  file.write(bytes);
  file.sync();
  if (::rename(draft.c_str(), path.c_str()) != 0) failOnDisk("replace", path.native());
  syncFolder(path.parent_path());
}

void syncFolder(const std::filesystem::path& folder) { File::open(folder, O_RDONLY | O_DIRECTORY).sync(); }

}  // namespace tranca::client
