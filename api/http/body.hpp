#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "tranca/api/http/connection.hpp"
#include "tranca/api/http/request.hpp"
#include "tranca/model/bytes/digest.hpp"

namespace tranca::api {

/// A request's body. Unlike Poco's streams, it tells a body that was cut off from one that is whole.
/// A client that sent `Expect: 100-continue` is told to go on at the first read, and not before.
class Body {
 public:
  Body(Connection& connection, const Request& request);

  /// At least one byte, or 0 once the whole body is read. Throws `invalid_request` if it is cut off or its
  /// chunks are malformed.
  std::size_t read(std::span<char> into);
  /// All that is left.
  std::string readAll();
  /// Makes reading throw `too_large` as soon as the body is known to be longer: for a stated length, before
  /// its first byte. `advice` ends the message, and must outlive the body.
  void limitTo(std::uint64_t maxBytes, std::string_view advice) {
    maxBytes_ = maxBytes;
    advice_ = advice;
  }
  /// Drops what is left if that is little, so that the connection can carry another request. False if it
  /// cannot.
  bool skipRest();

  /// Call before the first read to make digest() available.
  void startHashing() { hasher_.emplace(); }
  /// Reads to the end, and returns the hash of the whole body. Throws as read() does.
  Digest digest();
  /// Whether reading has failed or was given up, so that the whole body will never be known.
  bool broken() const { return state_ == State::broken; }

 private:
  enum class State { open, whole, broken };

  std::size_t readFramed(std::span<char> into);
  void nextChunk();
  void requireWithinLimit() const;
  std::string framingLine();

  Connection& connection_;
  bool chunked_;
  bool awaitsContinue_;
  std::uint64_t left_;  ///< Of the body, or of the present chunk.
  std::uint64_t received_ = 0;
  std::uint64_t maxBytes_ = UINT64_MAX;
  std::string_view advice_;
  State state_;
  std::optional<Hasher> hasher_;
  std::optional<Digest> digest_;
};

}  // namespace tranca::api
