#include "tranca/service/upkeep/backup/backup.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/service/upkeep/backup/backup_folder.hpp"
#include "tranca/service/upkeep/upkeep_lock.hpp"
#include "tranca/service/upkeep/verify.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"
#include "tranca/versioning/project_schema.hpp"
#include "tranca/versioning/upkeep/content_check.hpp"
#include "tranca/versioning/upkeep/row_checks.hpp"

namespace tranca::service {
namespace {

namespace fs = std::filesystem;
using versioning::Database;

/// A database changes here and there, and a pack only grows.
constexpr std::uint64_t databaseBlockSize = std::uint64_t{256} << 10U;
constexpr std::uint64_t packBlockSize = std::uint64_t{16} << 20U;

class BackupRun {
 public:
  BackupRun(const DataLayout& layout, BackupFolder& folder, Time now, std::ostream& report)
      : layout_(layout), folder_(folder), report_(report), snapshot_{.time = now} {
    const auto numbers = folder.numbers();
    if (!numbers.empty()) previous_ = folder.snapshot(numbers.back()).value_or(Snapshot{});
    if (!previous_.sound) previous_ = {};
  }

  // The accounts come after the projects, so that they have every user whom a project names.
  Snapshot run(const std::vector<versioning::ProjectRecord>& known) {
    for (const auto& project : known) saveProject(project);
    std::vector<versioning::ProjectRecord> all;
    saveDatabase(layout_.accountsFile(), versioning::accountSchema(),
                 [&](Database& copy) { all = versioning::AccountStore(copy).projects(); });
    for (const auto& project : all) {
      if (std::ranges::count(known, project.id, &versioning::ProjectRecord::id) == 0) saveProject(project);
    }
    if (const fs::path token = layout_.adminTokenFile(); fs::exists(token))
      blocksOf(token) = {folder_.keep(versioning::readWholeFile(token))};
    return std::move(snapshot_);
  }

 private:
  std::string nameOf(const fs::path& file) const { return file.lexically_relative(layout_.root()).string(); }
  std::vector<Block>& blocksOf(const fs::path& file) { return snapshot_.files[nameOf(file)]; }

  void note(const std::vector<versioning::Fault>& faults, const fs::path& file, Database& database) {
    if (faults.empty()) return;
    snapshot_.sound = false;
    report_ << nameOf(file) << ": NOT SOUND\n";
    reportFaults(faults, database, report_);
  }

  void appendBlocks(std::vector<Block>& blocks, const fs::path& file, std::uint64_t from, std::uint64_t end,
                    std::uint64_t blockSize) {
    const versioning::DiskFile source(file, O_RDONLY);
    end = std::min(end, source.size());
    std::string bytes;
    for (; from < end; from += bytes.size()) {
      bytes.resize(std::min(blockSize, end - from));
      source.read(from, bytes);
      blocks.push_back(folder_.keep(bytes));
    }
  }

  /// `inspect` gets the copy, which stays as it is while the server writes on.
  template <class Inspect>
  void saveDatabase(const fs::path& file, const versioning::Schema& schema, Inspect inspect) {
    const fs::path scratch = folder_.clearScratch() / file.filename();
    {
      Database copy(scratch, Database::Access::write);
      {
        Database source(file, Database::Access::read);
        versioning::formatOf(source, schema);
        source.copyTo(copy);
      }
      note(versioning::checkPages(copy), file, copy);
      inspect(copy);
    }
    if (fs::exists(scratch.string() + "-wal"))
      refuse(ErrorCode::storageFull, "The copy of {} could not be completed.", file.string());
    appendBlocks(blocksOf(file), scratch, 0, UINT64_MAX, databaseBlockSize);
  }

  void saveProject(const versioning::ProjectRecord& project) {
    layout_.requireProject(project);
    const fs::path home = layout_.pathOf(project.id);
    saveDatabase(databaseOf(home), versioning::projectSchema(), [&](Database& copy) {
      std::map<versioning::PackId, std::uint64_t> known;
      for (const auto& [pack, use] : versioning::packUses(copy))
        known[pack] = savePack(contentFolderOf(home) / versioning::packName(pack), use.end);
      versioning::ContentStore content(contentFolderOf(home));
      note(versioning::checkContent(content, copy, known), home, copy);
    });
  }

  /// Up to the last byte that a row points to, which is durable and never changes. Returns how much of that,
  /// from its start, an earlier run had saved.
  std::uint64_t savePack(const fs::path& pack, std::uint64_t end) {
    std::vector<Block>& blocks = blocksOf(pack);
    // What a missing pack costs is for the check of the content to say.
    const std::uint64_t present = fs::exists(pack) ? fs::file_size(pack) : 0;
    std::uint64_t saved = 0;
    std::uint64_t firstLost = UINT64_MAX;
    for (const Block& block : previous_.files[nameOf(pack)]) {
      const std::uint64_t size = block.content.size;
      if (folder_.has(block)) {
        blocks.push_back(block);
      } else {
        if (saved + size > present) break;
        // Cut as it was, however the pack has grown, so that the earlier snapshots get it back too.
        appendBlocks(blocks, pack, saved, saved + size, size);
        firstLost = std::min(firstLost, saved);
      }
      saved += size;
    }
    if (saved < std::min(end, present)) appendBlocks(blocks, pack, saved, end, packBlockSize);
    return std::min(saved, firstLost);
  }

  const DataLayout& layout_;
  BackupFolder& folder_;
  std::ostream& report_;
  Snapshot snapshot_;
  Snapshot previous_;
};

void requireOutside(const DataLayout& layout, const fs::path& to) {
  const fs::path way =
      fs::weakly_canonical(fs::absolute(to)).lexically_relative(fs::canonical(layout.root()));
  if (*way.begin() == "..") return;
  refuse(ErrorCode::invalidRequest, "{} is inside the data folder. Back up to another disk.", to.string());
}

/// As it is when the disk for the backups is not mounted.
bool sharesFileSystem(const fs::path& one, const fs::path& other) {
  struct stat first {};
  struct stat second {};
  return ::stat(one.c_str(), &first) == 0 && ::stat(other.c_str(), &second) == 0 &&
         first.st_dev == second.st_dev;
}

bool addSnapshot(const DataLayout& layout, const BackupOrder& order, const Clock& clock,
                 std::ostream& report) {
  Database accounts(layout.accountsFile(), Database::Access::read);
  versioning::formatOf(accounts, versioning::accountSchema());
  versioning::AccountStore store(accounts);
  BackupFolder folder(order.to, Digest::of("backup " + store.signingKey().value_or("")));
  const std::size_t damaged = order.recheck ? folder.recheck() : 0;
  if (damaged > 0)
    report << "Damaged or missing blocks in earlier snapshots: " << damaged << ". Check that disk.\n";
  const Snapshot snapshot = BackupRun(layout, folder, clock.now(), report).run(store.projects());
  const SnapshotNumber number = folder.add(snapshot);
  report << fmt::format("Saved snapshot {} of {} in {}, with {} new bytes.\n", number,
                        toString(snapshot.time), order.to.string(), folder.bytesWritten());
  if (sharesFileSystem(layout.root(), order.to))
    report << "Warning: it is on the file system of the data folder, and would be lost with it.\n";
  if (snapshot.sound) {
    folder.prune(order.kept);
  } else {
    report << "It has the damage above, so all earlier snapshots are kept. Run trancad verify.\n";
  }
  return snapshot.sound && damaged == 0;
}

}  // namespace

bool backUp(const DataLayout& layout, const BackupOrder& order, const Clock& clock, std::ostream& report) {
  requireOutside(layout, order.to);
  const UpkeepLock lock(layout);
  lock.lock(UpkeepLock::Sharing::shared);
  try {
    return addSnapshot(layout, order, clock, report);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::storageFull) throw;
    refuse(error.code(),
           "The disk of {} is full. The earlier snapshots are whole. Make room, and run this again.",
           order.to.string());
  }
}

}  // namespace tranca::service
