#include "tranca/client/references/resolving/catalogue.hpp"

#include <algorithm>
#include <set>

#include "tranca/client/references/resolving/spelling.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

std::string_view lastSegmentOf(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::size_t sharedTailLength(std::string_view one, std::string_view other) {
  std::size_t segments = 0;
  for (; !one.empty() && lastSegmentOf(one) == lastSegmentOf(other); ++segments) {
    const std::size_t length = lastSegmentOf(one).size() + 1;
    one.remove_suffix(std::min(length, one.size()));
    other.remove_suffix(std::min(length, other.size()));
  }
  return segments;
}

}  // namespace

Catalogue::Catalogue(std::string_view root) : root_(spellingsOf(root, "").front().path + '/') {}

Listed& Catalogue::add(std::string path, std::optional<ObjectId> object) {
  byName_.clear();
  std::string key = keyOf(path);
  if (key.ends_with(".kicad_pro")) kicadProjects_.insert(key.substr(0, key.rfind('/') + 1));
  return byKey_.try_emplace(std::move(key), Listed{std::move(path), object}).first->second;
}

const Listed* Catalogue::at(std::string_view path) const {
  const auto found = byKey_.find(keyOf(path));
  return found == byKey_.end() ? nullptr : &found->second;
}

std::vector<const Listed*> Catalogue::startingWith(std::string_view prefix) const {
  const std::string key = keyOf(prefix);
  std::vector<const Listed*> files;
  for (auto each = byKey_.lower_bound(key); each != byKey_.end() && each->first.starts_with(key); ++each)
    files.push_back(&each->second);
  return files;
}

std::string_view Catalogue::baseOf(const formats::Reference& reference, std::string_view from) const {
  const std::string_view own = from.substr(0, from.rfind('/') + 1);
  if (reference.base != formats::Base::kicadProject) return own;
  std::string_view nearest = kicadProjects_.contains("") ? "" : own;
  for (const std::string_view folder : foldersOf(from)) {
    if (kicadProjects_.contains(keyOf(folder) + '/')) nearest = from.substr(0, folder.size() + 1);
  }
  return nearest;
}

Lookup Catalogue::find(const formats::Reference& reference, std::string_view from) const {
  const formats::Target target = reference.target;
  std::optional<Lookup> first;
  for (const Spelling& spelling : spellingsOf(reference.text, baseOf(reference, from), reference.uri)) {
    Lookup lookup{Lookup::Outcome::outside};
    if (spelling.anchor == Spelling::Anchor::inside) {
      lookup = findInside(spelling.path, target);
    } else if (spelling.anchor == Spelling::Anchor::foreign) {
      lookup = spelling.path.starts_with(root_) ? findInside(spelling.path.substr(root_.size()), target)
                                                : findByTail(spelling.path, target);
    }
    if (!lookup.files.empty()) return lookup;
    if (!first) first = lookup;
  }
  return *first;
}

Lookup Catalogue::findInside(const std::string& path, formats::Target target) const {
  std::vector<const Listed*> files;
  if (target == formats::Target::folder) {
    files = startingWith(path + '/');
  } else if (const Listed* file = at(path)) {
    files.push_back(file);
  }
  return {files.empty() ? Lookup::Outcome::missing : Lookup::Outcome::found, std::move(files)};
}

void Catalogue::indexNames() const {
  if (!byName_.empty()) return;
  std::set<std::string_view> folders;
  for (const auto& [key, file] : byKey_) {
    byName_.emplace(lastSegmentOf(key), key);
    for (const std::string_view folder : foldersOf(key)) folders.insert(folder);
  }
  for (const std::string_view folder : folders) byName_.emplace(lastSegmentOf(folder), folder);
}

Lookup Catalogue::findByTail(const std::string& path, formats::Target target) const {
  indexNames();
  const std::string key = keyOf(path);
  std::size_t longest = 0;
  std::vector<std::string_view> best;
  for (auto [each, end] = byName_.equal_range(lastSegmentOf(key)); each != end; ++each) {
    if (byKey_.contains(each->second) != (target == formats::Target::file)) continue;
    const std::size_t length = sharedTailLength(key, each->second);
    if (length > longest) best.clear();
    if (length >= longest) best.push_back(each->second);
    longest = std::max(longest, length);
  }
  Lookup lookup{best.empty() ? Lookup::Outcome::outside : Lookup::Outcome::ambiguous};
  if (best.size() == 1) {
    lookup = findInside(std::string(best.front()), target);
  } else {
    for (const std::string_view rival : best)
      lookup.files.push_back(findInside(std::string(rival), target).files.front());
  }
  lookup.byTail = true;
  return lookup;
}

}  // namespace tranca::client
