#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/client/disk/file_tree.hpp"
#include "tranca/client/remote/server.hpp"

namespace tranca::client {

struct Upload {
  std::string path;
  Stamp stamp;                     ///< The file must still have it when its last byte has been read.
  std::optional<ObjectId> object;  ///< Whose content this follows, so that the server can store a delta.
};

/// Streams files to a transaction's workspace, many in a request, and checks the server's hashes against
/// what was read. Changes no object. Returns for each file the ticket that attaches it in a batch.
/// Of a large file only the changed chunks travel, and an interrupted call goes on where it was.
/// Throws `local_changes` if a file changes meanwhile.
std::vector<std::string> upload(Server& server, const Route& workspace, FileTree& tree,
                                const std::vector<Upload>& files);

}  // namespace tranca::client
