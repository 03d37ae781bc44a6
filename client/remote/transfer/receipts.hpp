#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "tranca/client/remote/transfer/delta.hpp"

namespace tranca::client {

/// Proof that the server has a file, or its beginning.
struct Receipt {
  std::uint64_t inode = 0;
  Content content;
  std::string ticket;
  std::optional<Hasher> hashed;  ///< Where the hash of a beginning ended. It is not kept on disk.
};

/// What an interrupted upload had delivered, so that the next one need not send it again. The file is a
/// cache: it is not synced, and one that is damaged or of another format counts as empty.
class Receipts {
 public:
  explicit Receipts(std::filesystem::path file);

  bool empty() const { return kept_.empty(); }
  /// What was delivered of the file, if those bytes are as they were. Reads them to be sure.
  std::optional<Receipt> of(const File& file) const;
  void keep(const std::vector<Receipt>& receipts);
  void clear();

 private:
  std::filesystem::path file_;
  std::map<std::uint64_t, Receipt> kept_;  ///< The latest of each inode.
};

}  // namespace tranca::client
