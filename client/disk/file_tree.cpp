#include "tranca/client/disk/file_tree.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <strings.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <span>

#include "tranca/client/parallel.hpp"
#include "tranca/model/error.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

constexpr int folderFlags = O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC;

std::string leafOf(std::string_view path) { return std::string(path.substr(path.rfind('/') + 1)); }

bool isStateFolder(std::string_view name) {
  return name.size() == stateFolderName.size() &&
         ::strncasecmp(name.data(), stateFolderName.data(), name.size()) == 0;
}

bool isOffLimits(std::string_view name) {
  return name.empty() || name == "." || name == ".." || isStateFolder(name);
}

bool anySegment(std::string_view path, bool (*test)(std::string_view)) {
  for (std::size_t start = 0; start <= path.size();) {
    const std::size_t end = std::min(path.find('/', start), path.size());
    if (test(path.substr(start, end - start))) return true;
    start = end + 1;
  }
  return false;
}

/// Whether a call failed because no folder or regular file is there.
bool foundNothing() { return errno == ENOENT || errno == ENOTDIR || errno == ELOOP; }

bool isFolder(int parent, const dirent& item) {
  if (item.d_type != DT_UNKNOWN) return item.d_type == DT_DIR;
  struct stat status {};
  return ::fstatat(parent, item.d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 && S_ISDIR(status.st_mode);
}

/// Gives the files only their paths.
void listFolder(int parent, const char* name, const std::string& prefix, std::vector<DiskFile>& files) {
  const int folder = ::openat(parent, name, folderFlags);
  if (folder < 0 && foundNothing()) return;
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(folder < 0 ? nullptr : ::fdopendir(folder), ::closedir);
  if (!listing) failOnDisk("list", prefix + '.');
  while (const dirent* item = ::readdir(listing.get())) {
    const std::string_view leaf = item->d_name;
    if (isOffLimits(leaf)) continue;
    std::string path;
    path.reserve(prefix.size() + leaf.size());
    path.append(prefix).append(leaf);
    if (isFolder(folder, *item)) {
      listFolder(folder, item->d_name, path + '/', files);
    } else {
      files.push_back({std::move(path)});
    }
  }
}

int renameUnlessTaken(const char* from, int folder, const char* name) {
  const int result = ::renameat2(AT_FDCWD, from, folder, name, RENAME_NOREPLACE);
  if (result == 0 || errno != EINVAL) return result;
  // Network file systems lack the flag; there a look just before the rename has to do.
  if (::faccessat(folder, name, F_OK, AT_SYMLINK_NOFOLLOW) != 0)
    return ::renameat(AT_FDCWD, from, folder, name);
  errno = EEXIST;
  return -1;
}

}  // namespace

bool entersStateFolder(std::string_view path) { return anySegment(path, isStateFolder); }

FileTree::FileTree(const std::filesystem::path& root) : root_(File::open(root, O_RDONLY | O_DIRECTORY)) {}

std::vector<DiskFile> FileTree::list(std::size_t expected) const {
  std::vector<DiskFile> files;
  files.reserve(2 * expected);
  listFolder(root_.descriptor(), ".", "", files);
  constexpr std::size_t filesPerRun = 500;
  inParallel(files.size(), filesPerRun, [&](std::size_t first, std::size_t end) {
    FileTree tree(root());
    for (DiskFile& file : std::span(files).subspan(first, end - first)) {
      const auto status = tree.statusOf(file.path);
      if (!status || S_ISDIR(status->st_mode)) {
        file.path.clear();  // It went since it was listed.
        continue;
      }
      file.stamp = Stamp::of(*status);
      file.regular = S_ISREG(status->st_mode);
    }
  });
  std::erase_if(files, [](const DiskFile& file) { return file.path.empty(); });
  return files;
}

int FileTree::folderOf(std::string_view path, Missing missing) {
  const std::size_t slash = path.rfind('/');
  const bool asLast =
      lastFolder_ && slash != std::string_view::npos && lastFolder_->name() == path.substr(0, slash);
  if (anySegment(asLast ? path.substr(slash + 1) : path, isOffLimits)) {
    refuse(ErrorCode::invalidPath, "The path '{}' leads out of the working folder's files. Rename it.", path);
  }
  if (asLast) return lastFolder_->descriptor();
  int parent = root_.descriptor();
  for (const std::string_view folder : foldersOf(path)) {
    const std::string leaf = leafOf(folder);
    if (missing == Missing::create && ::mkdirat(parent, leaf.c_str(), 0777) != 0 && errno != EEXIST) {
      failOnDisk("create", folder);
    }
    parent = ::openat(parent, leaf.c_str(), folderFlags);
    if (parent < 0 && foundNothing()) return -1;
    lastFolder_ = File(parent, std::string(folder));
  }
  return parent;
}

std::optional<struct stat> FileTree::statusOf(const std::string& path) {
  const int folder = folderOf(path);
  if (folder < 0) return std::nullopt;
  struct stat status {};
  if (::fstatat(folder, &path[path.rfind('/') + 1], &status, AT_SYMLINK_NOFOLLOW) == 0) return status;
  if (!foundNothing()) failOnDisk("examine", path);
  return std::nullopt;
}

std::optional<Stamp> FileTree::stampOf(const std::string& path) {
  const auto status = statusOf(path);
  return status && S_ISREG(status->st_mode) ? std::optional(Stamp::of(*status)) : std::nullopt;
}

std::optional<File> FileTree::open(const std::string& path) {
  const int folder = folderOf(path);
  if (folder < 0) return std::nullopt;
  // Without O_NONBLOCK, opening a pipe would wait for a writer.
  const int descriptor =
      ::openat(folder, leafOf(path).c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0 && foundNothing()) return std::nullopt;
  File file(descriptor, path);
  if (!S_ISREG(file.status().st_mode)) return std::nullopt;
  return file;
}

bool FileTree::moveIn(const std::filesystem::path& outside, const std::string& path, Existing existing) {
  const int folder = folderOf(path, Missing::create);
  if (folder < 0) return false;
  const std::string leaf = leafOf(path);
  const auto move = [&] {
    return existing == Existing::replace ? ::renameat(AT_FDCWD, outside.c_str(), folder, leaf.c_str())
                                         : renameUnlessTaken(outside.c_str(), folder, leaf.c_str());
  };
  if (move() == 0) return true;
  if (errno != EEXIST && errno != EISDIR) failOnDisk("write", path);
  return ::unlinkat(folder, leaf.c_str(), AT_REMOVEDIR) == 0 && move() == 0;  // An empty folder gives way.
}

void FileTree::moveOut(const std::string& path, const std::filesystem::path& outside) {
  if (::renameat(folderOf(path), leafOf(path).c_str(), AT_FDCWD, outside.c_str()) != 0)
    failOnDisk("move", path);
  removeEmptyFolders(path);
}

void FileTree::remove(const std::string& path) {
  if (::unlinkat(folderOf(path), leafOf(path).c_str(), 0) != 0) failOnDisk("remove", path);
  removeEmptyFolders(path);
}

void FileTree::removeEmptyFolders(std::string_view path) {
  struct stat current {};
  ::stat(".", &current);
  for (auto folders = foldersOf(path); !folders.empty(); folders.pop_back()) {
    const int parent = folderOf(folders.back());
    const std::string leaf = leafOf(folders.back());
    // The folder that the user's shell stands in stays.
    struct stat status {};
    if (::fstatat(parent, leaf.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0) return;
    if (status.st_ino == current.st_ino && status.st_dev == current.st_dev) return;
    if (::unlinkat(parent, leaf.c_str(), AT_REMOVEDIR) != 0) return;
    lastFolder_.reset();
  }
}

void FileTree::syncNames(const std::vector<std::string>& paths) {
  if (paths.size() > fewFiles) {
    root_.syncFileSystem();
    return;
  }
  root_.sync();
  for (const std::string& path : paths) {
    for (const std::string_view folder : foldersOf(path)) {
      const int descriptor = folderOf(std::string(folder) + "/file");
      if (descriptor >= 0 && ::fsync(descriptor) != 0) failOnDisk("sync", folder);
    }
  }
}

}  // namespace tranca::client
