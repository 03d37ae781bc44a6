#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/formats/reader.hpp"
#include "tranca/model/ids.hpp"

namespace tranca::client {

/// A file that a reference may mean.
struct Listed {
  std::string path;
  std::optional<ObjectId> object;  ///< Nothing until it is stored.
};

/// What a reference leads to.
struct Lookup {
  enum class Outcome { found, missing, outside, ambiguous };

  Outcome outcome = Outcome::missing;
  std::vector<const Listed*> files;  ///< One; a folder's files; or the rivals of an ambiguous reference.
  bool byTail = false;               ///< Files that the catalogue lacks could have changed the outcome.
};

/// Files by their paths, to look up references as design tools write them. Uses neither disk nor network.
class Catalogue {
 public:
  /// `root` is where the working folder is on this machine.
  explicit Catalogue(std::string_view root);

  /// The first file of a name stays. The result lives as long as the catalogue.
  Listed& add(std::string path, std::optional<ObjectId> object);
  /// In any letter case and normal form. Null if there is none.
  const Listed* at(std::string_view path) const;

  /// A relative reference starts at the folder of `from`. An absolute one from another machine means the
  /// file that shares the most trailing segments with it, if only one does.
  Lookup find(const formats::Reference& reference, std::string_view from) const;

 private:
  std::vector<const Listed*> startingWith(std::string_view prefix) const;
  /// The folder, with its slash, from which `reference` starts in the file at `from`.
  std::string_view baseOf(const formats::Reference& reference, std::string_view from) const;
  Lookup findInside(const std::string& path, formats::Target target) const;
  Lookup findByTail(const std::string& path, formats::Target target) const;
  void indexNames() const;

  std::string root_;
  std::map<std::string, Listed, std::less<>> byKey_;
  std::set<std::string> kicadProjects_;  ///< The keys of their folders, each with its slash.
  /// The keys of files and folders by their last segment, made when first needed.
  mutable std::multimap<std::string_view, std::string_view> byName_;
};

}  // namespace tranca::client
