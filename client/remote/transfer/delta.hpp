#pragma once

#include <vector>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/remote/server.hpp"

// What two similar files share, found by cutting both into chunks the way the server does.

namespace tranca::client {

/// Below this size, asking what has changed costs about as much as sending it all.
inline constexpr std::uint64_t deltaFromBytes = std::uint64_t{1} << 20U;

/// A run of the bytes of a file.
struct Piece {
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
  std::optional<std::uint64_t> heldAt;  ///< Where the similar file has them, if it does.
};

std::vector<Content> chunksOnServer(Server& server, const Route& workspace, VersionId version);
std::vector<Content> chunksOnDisk(const File& file);

/// The file with the chunks `wanted`, in as few pieces as possible, given one with the chunks `held`.
std::vector<Piece> piecesOf(const std::vector<Content>& wanted, const std::vector<Content>& held);

/// Passes the piece's bytes to `sink`. False if the file ends before it does.
bool readPiece(const File& file, std::uint64_t offset, std::uint64_t length, const ByteSink& sink);

}  // namespace tranca::client
