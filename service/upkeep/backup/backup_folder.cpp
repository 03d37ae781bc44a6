#include "tranca/service/upkeep/backup/backup_folder.hpp"

#include <fcntl.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

namespace fs = std::filesystem;
using versioning::DiskFile;

constexpr int backupFormat = 1;
constexpr const char* backupLabel = "tranca-backup";

/// The server that the folder's label names.
std::string requireBackupLabel(const fs::path& root) {
  std::istringstream words(fs::exists(root / backupLabel) ? versioning::readWholeFile(root / backupLabel)
                                                          : "");
  std::string word;
  int format = 0;
  if (!(words >> word >> format))
    refuse(ErrorCode::notFound, "{} holds no backup of Tranca. Name a folder that trancad backup made.",
           root.string());
  if (format > backupFormat) {
    refuse(ErrorCode::internal,
           "The backup in {} has format {}, but this program reads formats up to {}. Install a newer Tranca.",
           root.string(), format, backupFormat);
  }
  words >> word >> word;
  return word;
}

const fs::path& knownBackup(const fs::path& root) {
  requireBackupLabel(root);
  return root;
}

const fs::path& labelledFor(const fs::path& root, const Digest& server) {
  versioning::makePrivateFolder(root);
  if (fs::exists(root / backupLabel)) {
    if (requireBackupLabel(root) == server.hex()) return root;
    refuse(ErrorCode::inUse, "{} holds the backups of another server. Give each server a folder of its own.",
           root.string());
  }
  for (const auto& entry : fs::directory_iterator(root)) {
    const std::string name = entry.path().filename().string();
    if (name != "lost+found" && !name.starts_with(backupLabel))
      refuse(ErrorCode::inUse, "{} has other files in it. Give the backups a new or empty folder.",
             root.string());
  }
  versioning::replaceFile(root / backupLabel,
                          fmt::format("format {}\nserver {}\n", backupFormat, server.hex()));
  return root;
}

}  // namespace

BackupFolder::BackupFolder(fs::path root)
    : root_(std::move(root)), lock_(knownBackup(root_), O_RDONLY | O_DIRECTORY) {
  lock_.lock(DiskFile::Sharing::shared);
}

BackupFolder::BackupFolder(const fs::path& root, const Digest& server)
    : root_(fs::absolute(root)), lock_(labelledFor(root_, server), O_RDONLY | O_DIRECTORY) {
  if (!lock_.tryLock(DiskFile::Sharing::exclusive))
    refuse(ErrorCode::inUse, "Another backup or a restore is using {}. Try again when it is done.",
           root_.string());
  for (const char* name : {"snapshots", "blocks"}) versioning::makePrivateFolder(root_ / name);
  trusted_ = namedBlocks();
}

fs::path BackupFolder::pathOf(const Digest& block) const {
  const std::string name = block.hex();
  return root_ / "blocks" / name.substr(0, 2) / name;
}

fs::path BackupFolder::pathOf(SnapshotNumber number) const {
  return root_ / "snapshots" / std::to_string(number);
}

std::vector<SnapshotNumber> BackupFolder::numbers() const {
  std::vector<SnapshotNumber> all;
  if (!fs::exists(root_ / "snapshots")) return all;
  for (const auto& entry : fs::directory_iterator(root_ / "snapshots")) {
    const std::string name = entry.path().filename().string();
    SnapshotNumber number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    if (std::to_string(number) == name) all.push_back(number);
  }
  std::ranges::sort(all);
  return all;
}

std::optional<Snapshot> BackupFolder::snapshot(SnapshotNumber number) const {
  return Snapshot::parse(versioning::readWholeFile(pathOf(number)));
}

std::map<Digest, Block> BackupFolder::namedBlocks() const {
  std::map<Digest, Block> named;
  for (const SnapshotNumber number : numbers()) {
    const Snapshot kept = snapshot(number).value_or(Snapshot{});
    for (const auto& [path, blocks] : kept.files) {
      for (const Block& block : blocks) named[block.content.sha256] = block;
    }
  }
  return named;
}

std::optional<std::string> BackupFolder::read(const Block& block) {
  const auto& [sha256, size] = block.content;
  try {
    std::optional<std::string> bytes = versioning::readWholeFile(pathOf(sha256));
    if (bytes->size() != size) bytes = decoder_.decompress(*bytes, size, {});
    if (bytes && Digest::of(*bytes) == sha256) return bytes;
  } catch (const Error&) {
    return std::nullopt;
  }
  return std::nullopt;
}

bool BackupFolder::has(const Block& block) const {
  std::error_code missing;
  return trusted_.contains(block.content.sha256) &&
         fs::file_size(pathOf(block.content.sha256), missing) == block.storedSize;
}

std::size_t BackupFolder::recheck() {
  return std::erase_if(trusted_, [this](const auto& entry) { return !read(entry.second); });
}

Block BackupFolder::keep(std::string_view bytes) {
  const Content content{Digest::of(bytes), bytes.size()};
  if (const auto known = trusted_.find(content.sha256); known != trusted_.end() && has(known->second))
    return known->second;
  const std::string_view payload = encoder_.encode(bytes).payload;
  const fs::path file = pathOf(content.sha256);
  fs::create_directory(file.parent_path());
  const DiskFile target(file, O_WRONLY | O_CREAT | O_TRUNC);
  target.write(payload);
  target.startWriteBack();
  bytesWritten_ += payload.size();
  return trusted_[content.sha256] = {content, payload.size()};
}

fs::path BackupFolder::clearScratch() const {
  fs::path scratch = root_ / "scratch";
  fs::remove_all(scratch);
  versioning::makePrivateFolder(scratch);
  return scratch;
}

SnapshotNumber BackupFolder::add(const Snapshot& snapshot) {
  clearScratch();
  lock_.syncFileSystem();
  const auto earlier = numbers();
  const SnapshotNumber number = earlier.empty() ? 1 : earlier.back() + 1;
  versioning::replaceFile(pathOf(number), snapshot.text());
  return number;
}

void BackupFolder::prune(std::size_t kept) {
  const auto all = numbers();
  for (std::size_t index = 0; index + kept < all.size(); ++index) fs::remove(pathOf(all[index]));
  // No snapshot may come back after a power cut without its blocks.
  versioning::syncEntriesOf(root_ / "snapshots");
  const auto named = namedBlocks();
  for (const auto& entry : fs::recursive_directory_iterator(root_ / "blocks")) {
    const auto block = Digest::parse(entry.path().filename().string());
    if (block && !named.contains(*block)) fs::remove(entry.path());
  }
}

}  // namespace tranca::service
