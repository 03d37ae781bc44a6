#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/client/references/recording/record.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// Whether a file of this name can name others, in its content or by having companions. Opens nothing.
bool mayNameOthers(const std::string& path);

/// Finds what the files of a working folder name. It asks the server only about what the folder lacks.
class Resolver {
 public:
  explicit Resolver(Workbench& bench);

  /// Makes a file that is about to be added a target. Give the result its object once it has one.
  Listed& expect(const std::string& path) { return project_.add(path, std::nullopt); }

  /// Resolves what was read from the file at `path`, and warns of each reference that leads nowhere. Nothing
  /// if there is nothing to record, or the file is unreadable.
  std::optional<Record> recordOf(const std::string& path, std::optional<formats::Reading> reading);

  /// Looks in the whole project.
  Lookup find(const formats::Reference& reference, const std::string& from);
  /// Whether anything that is known without the server matches.
  bool knows(const formats::Reference& reference, const std::string& from) const;
  /// The companions that the main file at `path` has.
  std::vector<Naming> companionsOf(const std::string& path) const;

 private:
  Naming resolve(formats::Reference reference, const std::string& from);
  void explain(const formats::Reference& reference, const std::string& from, const Lookup& lookup);
  void warnOfUntracked(const std::string& from, const std::string& written, const std::string& target);
  const Catalogue& untracked();

  Workbench* bench_;
  Catalogue project_;
  bool whole_ = false;  ///< Whether `project_` has the files that the folder does not.
  std::optional<Catalogue> untracked_;
};

}  // namespace tranca::client
