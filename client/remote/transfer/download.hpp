#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/remote/server.hpp"

namespace tranca::client {

struct Download {
  VersionId version;
  std::string path;                ///< For messages.
  std::optional<Content> content;  ///< A version without content becomes an empty file.
  std::filesystem::path target;
  std::filesystem::path similar;  ///< A local file that may have many of the bytes already.
};

/// Streams versions into their targets, many in a request, as read-only files that are durable on return.
/// Throws `bad_answer` unless each has the expected hash. What an interrupted download left in a
/// target is kept. All targets must be in one folder.
void download(Server& server, const Route& workspace, const std::vector<Download>& files);

}  // namespace tranca::client
