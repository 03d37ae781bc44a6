#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "tranca/versioning/accounts/account_store.hpp"
#include "tranca/versioning/disk/disk_file.hpp"

namespace tranca::service {

/// Where a server keeps everything:
///
///     lock  admin.token  accounts.db  projects/NUMBER/project.db  projects/NUMBER/content/
class DataLayout {
 public:
  explicit DataLayout(const std::filesystem::path& root) : root_(std::filesystem::absolute(root)) {}
  /// Throws unless a server has used `root`.
  static DataLayout existing(const std::filesystem::path& root);

  const std::filesystem::path& root() const { return root_; }
  std::filesystem::path accountsFile() const { return root_ / "accounts.db"; }
  std::filesystem::path adminTokenFile() const { return root_ / "admin.token"; }
  std::filesystem::path lockFile() const { return root_ / "lock"; }
  /// There while a restore is unfinished.
  std::filesystem::path restoreMark() const { return root_ / "restoring"; }
  /// It goes by number, so that no project's name has to suit a file system.
  std::filesystem::path pathOf(versioning::ProjectId project) const;
  /// Throws if the project's database is gone. An empty one in its place would make all its content garbage.
  void requireProject(const versioning::ProjectRecord& project) const;
  void requireWhole() const;

 private:
  std::filesystem::path root_;
};

inline std::filesystem::path databaseOf(const std::filesystem::path& project) {
  return project / "project.db";
}
inline std::filesystem::path contentFolderOf(const std::filesystem::path& project) {
  return project / "content";
}

/// A data folder to write in, held against other processes for as long as this object lives.
class DataFolder : public DataLayout {
 public:
  /// Creates a missing folder, for its owner alone. Throws `in_use` if another process has it.
  explicit DataFolder(const std::filesystem::path& root);

  /// Creates it if need be.
  std::filesystem::path projectFolder(versioning::ProjectId project) const;
  /// Durable on return, with mode 0600.
  void writeAdminToken(std::string_view token) const;

 private:
  std::optional<versioning::DiskFile> lock_;
};

}  // namespace tranca::service
