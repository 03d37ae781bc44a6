#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/folder/working_folder.hpp"

namespace tranca::client {

/// The files and folders that the user named on the command line.
class Selection {
 public:
  /// No path at all selects everything.
  Selection(const WorkingFolder& folder, const std::vector<std::string>& typed);

  /// Whether `path` was named, or is in a folder that was.
  bool takes(std::string_view path);
  /// Whether `path` itself was named.
  bool names(std::string_view path) const { return matched_.contains(path); }
  /// The entries that it takes, by path.
  std::vector<Entry*> entriesOf(State& state);

  /// The objects of those entries, and of the deletions that it takes.
  std::set<ObjectId> objectsOf(State& state);

  /// The named paths for which takes() has found nothing so far.
  std::vector<std::string> unmatched() const;
  /// Throws `not_found` if there are any.
  void requireTracked() const;

 private:
  std::map<std::string, bool, std::less<>> matched_;
};

/// Null if no tracked file has this path in the project.
Entry* entryAt(State& state, std::string_view path);
/// The entry of the one file that the user named. Throws `not_found`.
Entry& entryNamed(WorkingFolder& folder, const std::string& typed);

}  // namespace tranca::client
