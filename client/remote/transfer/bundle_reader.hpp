#pragma once

#include "tranca/client/remote/connection.hpp"
#include "tranca/client/remote/transfer/bundle.hpp"
#include "tranca/model/bytes/digest.hpp"

namespace tranca::client {

/// Reads the lines and the bytes of a bundle. Its end before the closing line is a lost connection.
class BundleReader {
 public:
  explicit BundleReader(Connection& connection) : connection_(&connection) {}

  /// The hash that the next entry states, and the number of its bytes.
  std::optional<Content> nextEntry();
  void readBytes(std::uint64_t size, const ByteSink& sink);
  /// Throws unless the bundle ends here.
  void close();

 private:
  std::string line();
  void fill();
  std::string_view take(std::uint64_t most);

  Connection* connection_;
  std::string buffer_ = std::string(transferPiece, '\0');
  std::string_view unread_;
};

}  // namespace tranca::client
