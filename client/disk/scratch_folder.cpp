#include "tranca/client/disk/scratch_folder.hpp"

#include <cstdlib>
#include <system_error>

#include "tranca/client/disk/file.hpp"

namespace tranca::client {

ScratchFolder::ScratchFolder(const std::filesystem::path& parent) {
  std::string pattern = std::filesystem::absolute(parent / ".tranca-scratch-XXXXXX");
  if (::mkdtemp(pattern.data()) == nullptr) failOnDisk("write in", parent.string());
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::newFolder() {
  std::filesystem::path folder = newName();
  std::filesystem::create_directory(folder);
  return folder;
}

}  // namespace tranca::client
