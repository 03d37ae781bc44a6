#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace tranca::test {

/// Bytes by relative path.
using Files = std::map<std::string, std::string>;

std::string readFile(const std::filesystem::path& file);
/// Makes the folders that it needs, and overrides a read-only file as an insistent editor would.
void writeFile(const std::filesystem::path& file, std::string_view bytes);
/// Whether the owner's write permission is set.
bool isWritable(const std::filesystem::path& file);
/// Every file below `folder`, but for the client's own .tranca.
Files filesIn(const std::filesystem::path& folder);

}  // namespace tranca::test
