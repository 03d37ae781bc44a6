#pragma once

#include <filesystem>
#include <string>

namespace tranca::client {

/// A new, private folder inside `parent`, removed with all it holds when the object goes.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  /// A name in it that has not been given before.
  std::filesystem::path newName() { return path_ / std::to_string(++names_); }
  std::filesystem::path newFolder();

 private:
  std::filesystem::path path_;
  int names_ = 0;
};

}  // namespace tranca::client
