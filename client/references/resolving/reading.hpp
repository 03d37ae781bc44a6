#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "tranca/client/disk/file_tree.hpp"
#include "tranca/formats/reader.hpp"

namespace tranca::client {

/// What each of the files below `root` says, read on several cores. Nothing for one that is gone, or of a
/// format without a reader.
std::vector<std::optional<formats::Reading>> readFiles(const std::filesystem::path& root,
                                                       const std::vector<DiskFile>& files);

}  // namespace tranca::client
