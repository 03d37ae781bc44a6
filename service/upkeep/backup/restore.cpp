#include "tranca/service/upkeep/backup/restore.hpp"

#include <fcntl.h>

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/service/upkeep/backup/lineage.hpp"
#include "tranca/service/upkeep/folder_owner.hpp"
#include "tranca/service/upkeep/verify.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"
#include "tranca/versioning/project_schema.hpp"

namespace tranca::service {
namespace {

namespace fs = std::filesystem;

std::string listSnapshots(const BackupFolder& backup) {
  std::string list;
  for (const SnapshotNumber number : backup.numbers()) {
    const auto snapshot = backup.snapshot(number);
    if (snapshot)
      list +=
          fmt::format("\n  {}  {}{}", number, toString(snapshot->time), snapshot->sound ? "" : "  damaged");
  }
  return list.empty() ? " It has no other." : " Choose one with --snapshot:" + list;
}

/// Anything but what an unfinished restore left is somebody's data.
void requireRoomToRestore(const DataLayout& layout) {
  if (!fs::exists(layout.root())) return;
  const bool unfinished = fs::exists(layout.restoreMark());
  for (const auto& entry : fs::directory_iterator(layout.root())) {
    const fs::path& path = entry.path();
    if (unfinished || path == layout.lockFile() || path.filename() == "lost+found") continue;
    refuse(ErrorCode::alreadyExists, "{} is not empty. Move it aside, or restore into a new folder.",
           layout.root().string());
  }
}

/// A hole in a pack costs only the versions in it, which the check at the end names. The others need the
/// pack's header.
std::string holeFor(const Block& block, bool first) {
  std::string bytes = first ? versioning::packHeader() : "";
  bytes.resize(block.content.size);
  return bytes;
}

/// False if it is neither a pack nor a database, and is left out because its copy is damaged.
bool restoreFile(BackupFolder& backup, const std::vector<Block>& blocks, const fs::path& file) {
  versioning::makePrivateFolder(file.parent_path());
  const versioning::DiskFile target(file, O_WRONLY | O_CREAT | O_EXCL);
  for (const Block& block : blocks) {
    const auto bytes = backup.read(block);
    if (!bytes && file.extension() == ".db") {
      refuse(ErrorCode::internal, "This snapshot's copy of {} is damaged.{}", file.filename().string(),
             listSnapshots(backup));
    }
    if (!bytes && !versioning::packNamed(file.filename().string())) {
      fs::remove(file);
      return false;
    }
    target.write(bytes ? *bytes : holeFor(block, &block == blocks.data()));
    target.startWriteBack();
  }
  target.sync();
  versioning::syncEntriesOf(file.parent_path());
  return true;
}

void migrateRestored(const DataFolder& folder) {
  using versioning::Database;
  Database accounts(folder.accountsFile(), Database::Access::write);
  versioning::migrate(accounts, versioning::accountSchema());
  for (const auto& project : versioning::AccountStore(accounts).projects()) {
    folder.requireProject(project);
    versioning::makePrivateFolder(contentFolderOf(folder.pathOf(project.id)));
    Database database(databaseOf(folder.pathOf(project.id)), Database::Access::write);
    versioning::migrate(database, versioning::projectSchema());
  }
}

}  // namespace

bool restore(const RestoreOrder& order, const fs::path& data, std::ostream& report) {
  BackupFolder backup(order.from);
  const auto numbers = backup.numbers();
  const SnapshotNumber number = order.snapshot.value_or(numbers.empty() ? 1 : numbers.back());
  const auto snapshot = std::ranges::count(numbers, number) > 0 ? backup.snapshot(number) : std::nullopt;
  if (!snapshot) {
    refuse(ErrorCode::notFound, "The backup's snapshot {} is missing or damaged.{}", number,
           listSnapshots(backup));
  }
  requireRoomToRestore(DataLayout(data));
  const DataFolder folder(data);
  versioning::DiskFile(folder.restoreMark(), O_WRONLY | O_CREAT).sync();
  versioning::syncEntriesOf(folder.root());
  for (const char* left : {"projects", "accounts.db", "accounts.db-wal", "accounts.db-shm", "admin.token"})
    fs::remove_all(folder.root() / left);
  bool complete = true;
  for (const auto& [path, blocks] : snapshot->files) {
    if (restoreFile(backup, blocks, folder.root() / path)) continue;
    report << "This snapshot's copy of " << path << " is damaged, so that file is left out.\n";
    complete = false;
  }
  migrateRestored(folder);
  beginNewLineage(folder);
  // Before it counts as finished, since whoever waits for the check may well cut that short.
  FolderOwner(folder.root()).giveBack();
  fs::remove(folder.restoreMark());
  versioning::syncEntriesOf(folder.root());
  report << fmt::format("Restored snapshot {} of {}.\n", number, toString(snapshot->time)) << std::flush;
  return verify(folder, report) && complete;
}

}  // namespace tranca::service
