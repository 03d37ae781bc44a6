#include "tranca/api/http/body.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t maxFramingLineBytes = 4096;
constexpr int maxTrailers = 100;
constexpr std::uint64_t maxSkippedBytes = 1 << 20;
using BodyPiece = std::array<char, 32 << 10>;

[[noreturn]] void refuseCutOff(std::uint64_t received) {
  refuse(ErrorCode::invalidRequest,
         "The request's body was cut off after {} bytes, and nothing was changed. Send it again.", received);
}

[[noreturn]] void refuseChunks() {
  refuse(ErrorCode::invalidRequest, "The request's chunked encoding is malformed. Check the HTTP client.");
}

}  // namespace

Body::Body(Connection& connection, const Request& request)
    : connection_(connection),
      chunked_(!request.length),
      awaitsContinue_(request.expectsContinue),
      left_(request.length.value_or(0)),
      state_(request.length == 0 ? State::whole : State::open) {}

std::size_t Body::read(std::span<char> into) {
  if (state_ == State::whole) return 0;
  if (state_ == State::broken) refuseCutOff(received_);
  state_ = State::broken;  // Stays so if one of the next lines throws.
  requireWithinLimit();
  if (std::exchange(awaitsContinue_, false)) connection_.write("HTTP/1.1 100 Continue\r\n\r\n");
  const std::size_t count = readFramed(into);
  state_ = count == 0 || (!chunked_ && left_ == 0) ? State::whole : State::open;
  if (hasher_) hasher_->update({into.data(), count});
  return count;
}

std::size_t Body::readFramed(std::span<char> into) {
  if (left_ == 0) nextChunk();
  if (left_ == 0) return 0;
  requireWithinLimit();
  const std::size_t count = connection_.read(into.first(std::min<std::uint64_t>(left_, into.size())));
  if (count == 0) refuseCutOff(received_);
  left_ -= count;
  received_ += count;
  return count;
}

void Body::nextChunk() {
  if (received_ > 0 && !framingLine().empty()) refuseChunks();
  const std::string line = framingLine();
  const auto size = parseUnsigned(std::string_view(line).substr(0, line.find_first_of("; \t")), 16);
  if (!size) refuseChunks();
  left_ = *size;
  // Trailers follow the last chunk, up to an empty line.
  for (int trailers = 0; left_ == 0 && !framingLine().empty(); ++trailers) {
    if (trailers == maxTrailers) refuseChunks();
  }
}

std::string Body::framingLine() {
  auto line = connection_.readLine(maxFramingLineBytes);
  if (!line) refuseCutOff(received_);
  return std::move(*line);
}

void Body::requireWithinLimit() const {
  if (received_ <= maxBytes_ && left_ <= maxBytes_ - received_) return;
  refuse(ErrorCode::tooLarge, "The request's body is over the limit of {} bytes. {}.", maxBytes_, advice_);
}

std::string Body::readAll() {
  std::string text;
  BodyPiece piece;
  while (const std::size_t count = read(piece)) text.append(piece.data(), count);
  return text;
}

bool Body::skipRest() {
  if (state_ != State::open) return state_ == State::whole;
  if (awaitsContinue_) return false;
  const std::uint64_t limit = received_ + maxSkippedBytes;
  BodyPiece piece;
  try {
    while (left_ <= maxSkippedBytes && received_ <= limit && read(piece) > 0) continue;
  } catch (const Error&) {
    return false;
  }
  return state_ == State::whole;
}

Digest Body::digest() {
  BodyPiece piece;
  while (read(piece) > 0) continue;
  if (!digest_) digest_ = hasher_.value().finish();
  return *digest_;
}

}  // namespace tranca::api
