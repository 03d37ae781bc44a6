#pragma once

#include <span>

#include "tranca/client/output/progress.hpp"
#include "tranca/client/remote/transfer/receipts.hpp"
#include "tranca/client/remote/transfer/upload.hpp"

namespace tranca::client {

/// What the server is to put together and give one ticket for: a file, or a beginning of one that is sent
/// ahead.
struct Parcel {
  struct Part {
    Piece piece;
    std::string source;  ///< JSON that tells the server where it has these bytes; empty to send them.
  };

  const Upload* file = nullptr;
  std::vector<Part> parts;       ///< At least one, in the order of the file.
  std::optional<Hasher> hashed;  ///< Of the first part, if that need not be read again.

  /// Replaces what the receipt covers by its ticket.
  void beginWith(Receipt receipt);
  std::uint64_t bytesToSend() const;
};

/// Sends parcels in one request. It reads every part, sent or not, and holds the server's hash of the
/// result against what it read. Throws `local_changes` if a file has changed, and `bad_answer`.
std::vector<Receipt> deliver(Server& server, const Route& workspace, FileTree& tree,
                             std::span<const Parcel> parcels, Progress& progress);

/// Throws `local_changes` unless the file is there with its stamp.
File openUnchanged(FileTree& tree, const Upload& upload);

}  // namespace tranca::client
