#include <algorithm>
#include <utility>

#include "tranca/workspace/reading/paging.hpp"
#include "tranca/workspace/reading/workspace_reader.hpp"

namespace tranca::workspace {

// The WorkspaceReader's listings by path.
namespace {

using versioning::PathPosition;

// What one request may spend on a search, in paths compared. Reading attributes costs more.
constexpr std::size_t searchBudget = 50'000;
constexpr std::size_t costOfAttributes = 4;
constexpr std::size_t attributeBytesPerCost = 256;

PathPosition resumeAt(const PageRequest& page) {
  const Position position = positionOf(page);
  return {position.text, ObjectId{position.major}};
}

std::string cursorAt(const PathPosition& position) {
  return toCursor({position.object.value, 0, position.key});
}

PathPosition beyond(const Head& head) { return {head.key.value(), ObjectId{head.object().value + 1}}; }

/// The first `count` segments of a path that has more.
std::string leadingSegments(const std::string& path, std::size_t count) {
  return std::string(foldersOf(path).at(count - 1));
}

}  // namespace

Page<Version> WorkspaceReader::objects(const ObjectFilter& filter, const PageRequest& page) const {
  PathPosition next = resumeAt(page);
  const std::string prefix = foldCase(filter.prefix);
  const std::string key = filter.path ? foldCase(*filter.path) : prefix;
  const std::string search = foldCase(filter.search);
  Page<Version> found;
  if (!key.starts_with(prefix)) return found;

  const bool searching = !search.empty() || filter.accepts;
  std::size_t spent = 0;
  view_.visit(key, PathPosition(next), filter.path ? View::Match::whole : View::Match::prefix,
              [&](const Head& head) {
                if (found.items.size() == page.limit || (searching && spent++ >= searchBudget)) {
                  found.next = cursorAt(next);
                  return false;
                }
                next = beyond(head);
                if (head.key->find(search) == std::string::npos) return true;
                Version version = view_.versionOf(head);
                if (filter.accepts) {
                  spent += costOfAttributes + version.state.attributes.size() / attributeBytesPerCost;
                  if (!filter.accepts(version.state.attributes)) return true;
                }
                found.items.push_back(view_.withNeighbours(std::move(version)));
                return true;
              });
  return found;
}

Page<FolderEntry> WorkspaceReader::folder(std::string_view path, const PageRequest& page) const {
  std::string prefix = foldCase(path);
  if (!prefix.empty() && !prefix.ends_with('/')) prefix += '/';
  const auto depth = static_cast<std::size_t>(std::ranges::count(prefix, '/'));
  PathPosition next = resumeAt(page);
  Page<FolderEntry> found;
  // Each subfolder ends a scan, and the next begins beyond it, so its size does not matter.
  for (bool skipped = true; std::exchange(skipped, false);) {
    view_.visit(prefix, PathPosition(next), View::Match::prefix, [&](const Head& head) {
      if (found.items.size() == page.limit) {
        found.next = cursorAt(next);
        return false;
      }
      const std::size_t slash = head.key->find('/', prefix.size());
      skipped = slash != std::string::npos;
      if (skipped) {
        found.items.emplace_back(
            Subfolder{leadingSegments(view_.store().versions.pathOf(head.version), depth + 1)});
        next = {head.key->substr(0, slash) + static_cast<char>('/' + 1)};
      } else {
        found.items.emplace_back(view_.withNeighbours(view_.versionOf(head)));
        next = beyond(head);
      }
      return !skipped;
    });
  }
  return found;
}

}  // namespace tranca::workspace
