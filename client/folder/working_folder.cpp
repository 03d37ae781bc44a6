#include "tranca/client/folder/working_folder.hpp"

#include <cerrno>

#include "tranca/client/failure.hpp"
#include "tranca/client/folder/encoding.hpp"
#include "tranca/client/folder/update/journal.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"

namespace tranca::client {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view stateFileName = "state";

bool leadsOut(const fs::path& relative) { return relative.empty() || *relative.begin() == ".."; }

/// The write permissions that a new file gets.
mode_t usualWriteBits() {
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return (0222 & ~mask) | S_IWUSR;
}

}  // namespace

std::optional<fs::path> WorkingFolder::findRoot(const fs::path& start) {
  for (fs::path folder = start;; folder = folder.parent_path()) {
    std::error_code unreadable;
    if (fs::exists(folder / stateFolderName / stateFileName, unreadable)) return folder;
    if (folder == folder.root_path()) return std::nullopt;
  }
}

void WorkingFolder::create(const fs::path& root, const State& state) {
  const fs::path own = root / stateFolderName;
  fs::create_directories(own);
  const FileLock lock(own / "lock");
  if (fs::exists(own / stateFileName)) {
    refuse(ErrorCode::alreadyExists, "'{}' is a working folder already. Run 'tranca update' in it.",
           root.string());
  }
  replaceDurably(own / stateFileName, encode(state));
  syncFolder(root);
}

WorkingFolder::WorkingFolder(const fs::path& root)
    : root_(fs::canonical(root)),
      lock_(own("lock")),
      opened_(lock_.diskTime()),
      tree_(root_),
      state_(decodeState(readWhole(own(stateFileName)).value_or(""))) {
  resumeSteps(*this);
}

void WorkingFolder::save() {
  // Stamps that our own renames and permission changes made are safe only once their tick has passed.
  const std::int64_t now = lock_.diskTime();
  for (auto& [object, entry] : state_.entries) {
    if (entry.stamp.changed >= now) entry.stamp = {};
  }
  replaceDurably(own(stateFileName), encode(state_));
}

std::string WorkingFolder::projectPath(const std::string& typed) const {
  if (typed.empty()) fail(Fault::usage, "A path is empty. Write '.' for the current folder.");
  const fs::path absolute = fs::absolute(typed).lexically_normal();
  fs::path relative = absolute.lexically_relative(root_);
  // The way to the root itself may be spelt through a symbolic link.
  if (leadsOut(relative)) relative = fs::weakly_canonical(absolute).lexically_relative(root_);
  if (leadsOut(relative)) {
    refuse(ErrorCode::invalidPath, "'{}' is outside the working folder {}. Name a path inside it.", typed,
           root_.string());
  }
  std::string path = relative.generic_string();
  if (path.ends_with('/')) path.pop_back();
  if (entersStateFolder(path)) {
    refuse(ErrorCode::invalidPath, "'{}' is in .tranca, which is the client's own. Name another path.",
           typed);
  }
  return path == "." ? "" : path;
}

std::string typedPath(const fs::path& root, const std::string& path) {
  return (root / path).lexically_relative(fs::current_path());
}

void WorkingFolder::applyPermissions(Entry& entry) {
  const std::optional<File> file = tree_.open(entry.path);
  if (!file) return;
  if (entry.dataset && entry.writable()) makeSideFilesWritable(root_ / entry.path);
  const struct stat before = file->status();
  const mode_t present = before.st_mode & 07777;
  if (((present & S_IWUSR) != 0) == entry.writable()) return;
  const mode_t wanted = entry.writable() ? present | usualWriteBits() : present & ~mode_t{0222};
  // The permissions are a reminder and the lock is the guard, so a file of another owner is no failure.
  if (::fchmod(file->descriptor(), wanted) != 0 && errno != EPERM)
    failOnDisk("set permissions of", entry.path);
  const Stamp after = file->stamp();
  if (entry.stamp == Stamp::of(before) && after.sameWrite(entry.stamp)) entry.stamp = after;
}

}  // namespace tranca::client
