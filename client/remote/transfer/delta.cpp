#include "tranca/client/remote/transfer/delta.hpp"

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <map>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/transfer/bundle.hpp"
#include "tranca/model/bytes/chunker.hpp"

namespace tranca::client {

std::vector<Content> chunksOnServer(Server& server, const Route& workspace, VersionId version) {
  const Route route =
      workspace / "objects" / version.object / "versions" / std::to_string(version.number.value);
  const Json answer = server.get(route / "chunks");
  std::vector<Content> chunks;
  for (const Json& chunk : answer.at("chunks")) chunks.push_back(contentFrom(chunk).value_or(Content{}));
  return chunks;
}

std::vector<Content> chunksOnDisk(const File& file) {
  std::vector<Content> chunks;
  const ByteSink note = [&](std::string_view chunk) { chunks.push_back({Digest::of(chunk), chunk.size()}); };
  Chunker chunker;
  readPiece(file, 0, file.stamp().size, [&](std::string_view bytes) { chunker.feed(bytes, note); });
  chunker.finish(note);
  return chunks;
}

std::vector<Piece> piecesOf(const std::vector<Content>& wanted, const std::vector<Content>& held) {
  std::map<Content, std::uint64_t> offsets;
  std::uint64_t offset = 0;
  for (const Content& chunk : held) offsets.emplace(chunk, std::exchange(offset, offset + chunk.size));

  std::vector<Piece> pieces;
  offset = 0;
  for (const Content& chunk : wanted) {
    const auto found = offsets.find(chunk);
    const auto heldAt = found == offsets.end() ? std::nullopt : std::optional(found->second);
    Piece* last = pieces.empty() ? nullptr : &pieces.back();
    if (last != nullptr && (last->heldAt ? heldAt == *last->heldAt + last->length : !heldAt)) {
      last->length += chunk.size;
    } else {
      pieces.push_back({offset, chunk.size, heldAt});
    }
    offset += chunk.size;
  }
  return pieces;
}

bool readPiece(const File& file, std::uint64_t offset, std::uint64_t length, const ByteSink& sink) {
  std::string buffer(std::min<std::uint64_t>(length, transferPiece), '\0');
  while (length > 0) {
    const ssize_t count = ::pread(file.descriptor(), buffer.data(),
                                  std::min<std::uint64_t>(length, buffer.size()), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) failOnDisk("read", file.name());
    if (count == 0) return false;
    const auto size = static_cast<std::size_t>(count);
    sink({buffer.data(), size});
    offset += size;
    length -= size;
  }
  return true;
}

}  // namespace tranca::client
