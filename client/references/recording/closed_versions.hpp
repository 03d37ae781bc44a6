#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <unordered_set>

#include "tranca/client/folder/working_folder.hpp"

namespace tranca::client {

/// Remembers the checked-in versions that no new file could be connected to, so that `add` need not ask the
/// server about every design file each time. Only a cache: if it is absent or of another form, it is empty.
class ClosedVersions {
 public:
  explicit ClosedVersions(const WorkingFolder& folder);

  bool has(const Entry& entry) const { return lines_.contains(lineOf(entry)); }
  void add(const Entry& entry);
  /// Keeps those that the folder still has.
  void save(const State& state) const;

 private:
  static std::string lineOf(const Entry& entry);

  std::filesystem::path file_;
  std::unordered_set<std::string> lines_;
  bool grown_ = false;
};

}  // namespace tranca::client
