#include "tranca/client/references/names.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/failure.hpp"
#include "tranca/client/output/text.hpp"
#include "tranca/client/references/resolving/spelling.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

using PathsByKey = std::map<std::string, std::string_view, std::less<>>;

/// Why `path` cannot be beside the `taken` ones; empty if it can.
std::string clashOf(const PathsByKey& taken, const std::string& key, const std::string& path) {
  if (const auto same = taken.find(key); same != taken.end())
    return fmt::format("'{}' and '{}' are one name on Windows and macOS. Rename one of them.", path,
                       same->second);
  auto other = taken.lower_bound(key + '/');
  if (other != taken.end() && !other->first.starts_with(key + '/')) other = taken.end();
  for (const std::string_view folder : foldersOf(key)) {
    if (other == taken.end()) other = taken.find(folder);
  }
  if (other == taken.end()) return "";
  return fmt::format("'{}' and '{}' need one name for a file and a folder. Rename one of them.", path,
                     other->second);
}

/// The folders of the paths so far. The server does not compare them, but a disk that ignores case has only
/// one.
class FolderSpellings {
 public:
  void add(std::string_view path) {
    for (const std::string_view folder : foldersOf(path)) {
      if (spellings_.insert(folder).second) byKey_.emplace(keyOf(folder), folder);
    }
  }

  /// Why `path` cannot join them; empty if it can. A spelling that is in use stays usable.
  std::string clashOf(std::string_view path) const {
    for (const std::string_view folder : foldersOf(path)) {
      const auto twin = spellings_.contains(folder) ? byKey_.end() : byKey_.find(keyOf(folder));
      if (twin == byKey_.end()) continue;
      return fmt::format(
          "The folder of '{}' and '{}' are one name on Windows and macOS. Spell them alike, or rename one.",
          path, twin->second);
    }
    return "";
  }

 private:
  std::set<std::string_view> spellings_;
  PathsByKey byKey_;
};

}  // namespace

void requireStorableNames(const State& state, const std::vector<std::string>& paths,
                          const std::set<ObjectId>& leaving) {
  PathsByKey taken;
  FolderSpellings folders;
  for (const auto& [object, entry] : state.entries) {
    if (leaving.contains(object)) continue;
    taken.emplace(keyOf(entry.path), entry.path);
    folders.add(entry.path);
  }
  ErrorCode code = ErrorCode::pathTaken;
  Json offenders = Json::array();
  std::string detail;
  for (const std::string& path : paths) {
    std::string fault;
    try {
      std::string key = Path::parse(path).key();
      fault = clashOf(taken, key, path);
      if (fault.empty()) fault = folders.clashOf(path);
      if (fault.empty()) folders.add(path);
      taken.emplace(std::move(key), path);
    } catch (const Error& error) {
      code = ErrorCode::invalidPath;
      fault = error.what();
      if (fault.find('\'') == std::string::npos) fault = fmt::format("'{}': {}", printable(path), fault);
    }
    if (fault.empty()) continue;
    offenders.push_back(path);
    detail += ' ' + fault;
  }
  if (offenders.empty()) return;
  Failure failure(std::string(nameOf(code)), detail.substr(1),
                  Json{{"paths", offenders}}.dump(-1, ' ', true, Json::error_handler_t::replace));
  failure.setHint(fmt::format("Nothing was sent, because of {}.", counted(offenders.size(), "name")));
  throw Failure(std::move(failure));
}

}  // namespace tranca::client
