#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>

#include "tranca/service/data_folder.hpp"

namespace tranca::service {

/// Files that root makes in the data folder would be closed to the server's user. This does nothing unless
/// root runs the program, and the folder exists and is someone else's.
class FolderOwner {
 public:
  explicit FolderOwner(std::filesystem::path folder);

  /// Gives up root for good.
  void become() const;
  /// Makes all in the folder the owner's.
  void giveBack() const;

 private:
  std::filesystem::path folder_;
  std::optional<uid_t> user_;
  gid_t group_ = 0;
};

/// For a server, which may need root for its port or key, and so cannot become the owner. Throws if root
/// runs it on data that another user's server wrote.
void requireNotRootOnAnothers(const DataLayout& layout);

}  // namespace tranca::service
