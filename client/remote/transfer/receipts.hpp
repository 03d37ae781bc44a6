#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "tranca/client/remote/transfer/delta.hpp"

namespace tranca::client {

/// Proof that the server has a piece of a file.
struct Receipt {
  std::uint64_t inode = 0;
  std::uint64_t offset = 0;
  Content content;
  std::string ticket;
};

/// What an interrupted upload had delivered, so that the next one need not send it again. The file is a
/// cache: it is not synced, and one that is damaged or of another format counts as empty.
class Receipts {
 public:
  explicit Receipts(std::filesystem::path file);

  bool empty() const { return kept_.empty(); }
  /// The ticket for these bytes, if they were delivered as they are now. Reads them to be sure.
  std::optional<std::string> ticketFor(const File& file, const Piece& piece) const;
  void keep(const std::vector<Receipt>& receipts);
  void clear();

 private:
  std::filesystem::path file_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, Receipt> kept_;  ///< By inode and offset.
};

}  // namespace tranca::client
