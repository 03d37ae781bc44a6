#pragma once

#include <filesystem>
#include <string_view>

#include "tranca/versioning/accounts/account_store.hpp"

namespace tranca::service {

/// Where a server keeps everything, held against other processes for as long as this object lives:
///
///     lock  admin.token  accounts.db  projects/NUMBER/project.db  projects/NUMBER/content/
class DataFolder {
 public:
  /// Creates a missing folder, for its owner alone. Throws if another server has it.
  explicit DataFolder(const std::filesystem::path& root);
  DataFolder(const DataFolder&) = delete;
  DataFolder& operator=(const DataFolder&) = delete;
  ~DataFolder();

  std::filesystem::path accountsFile() const { return root_ / "accounts.db"; }
  /// Creates it if need be. It goes by number, so that no project's name has to suit a file system.
  std::filesystem::path projectFolder(versioning::ProjectId project) const;
  /// Durable on return, with mode 0600.
  void writeAdminToken(std::string_view token) const;

 private:
  std::filesystem::path root_;
  int lock_ = -1;
};

}  // namespace tranca::service
