#include "support/files.hpp"

#include <fstream>
#include <stdexcept>

namespace tranca::test {

std::string readFile(const std::filesystem::path& file) {
  std::string bytes(std::filesystem::file_size(file), '\0');
  if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
    throw std::runtime_error("cannot read " + file.string());
  }
  return bytes;
}

void writeFile(const std::filesystem::path& file, std::string_view bytes) {
  namespace fs = std::filesystem;
  fs::create_directories(file.parent_path());
  // So that a test goes the same way for root, whom permissions do not stop, and for anyone else.
  if (fs::exists(file)) fs::permissions(file, fs::perms::owner_write, fs::perm_options::add);
  if (!std::ofstream(file, std::ios::binary).write(bytes.data(), std::ssize(bytes)).flush()) {
    throw std::runtime_error("cannot write " + file.string());
  }
}

bool isWritable(const std::filesystem::path& file) {
  using std::filesystem::perms;
  return (std::filesystem::status(file).permissions() & perms::owner_write) != perms::none;
}

Files filesIn(const std::filesystem::path& folder) {
  Files files;
  for (std::filesystem::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    if (entry->path().filename() == ".tranca") {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file()) {
      files.emplace(entry->path().lexically_relative(folder), readFile(entry->path()));
    }
  }
  return files;
}

}  // namespace tranca::test
