#include "tranca/client/folder/selection.hpp"

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

[[noreturn]] void refuseAsUntracked(std::string_view path) {
  refuse(ErrorCode::notFound,
         "'{}' is not a tracked file. Check the name; 'tranca add' tracks a new file, and 'tranca update' "
         "brings those of others.",
         path);
}

}  // namespace

Selection::Selection(const WorkingFolder& folder, const std::vector<std::string>& typed) {
  for (const std::string& path : typed) matched_[folder.projectPath(path)] = false;
  // The root is there even when it is empty.
  if (typed.empty() || matched_.contains("")) matched_[""] = true;
}

bool Selection::takes(std::string_view path) {
  bool taken = matched_.contains("");
  if (taken && matched_.size() == 1) return true;
  std::vector<std::string_view> names = foldersOf(path);
  names.push_back(path);
  for (const std::string_view name : names) {
    if (const auto found = matched_.find(name); found != matched_.end()) taken = found->second = true;
  }
  return taken;
}

std::vector<Entry*> Selection::entriesOf(State& state) {
  std::vector<Entry*> entries;
  for (auto& [object, entry] : state.entries) {
    if (takes(entry.path)) entries.push_back(&entry);
  }
  std::ranges::sort(entries, {}, &Entry::path);
  return entries;
}

std::set<ObjectId> Selection::objectsOf(State& state) {
  std::set<ObjectId> objects;
  for (const Entry* entry : entriesOf(state)) objects.insert(entry->object);
  for (const auto& [object, path] : state.deleted) {
    if (takes(path)) objects.insert(object);
  }
  return objects;
}

std::vector<std::string> Selection::unmatched() const {
  std::vector<std::string> paths;
  for (const auto& [path, matched] : matched_) {
    if (!matched) paths.push_back(path);
  }
  return paths;
}

void Selection::requireTracked() const {
  if (const auto paths = unmatched(); !paths.empty()) refuseAsUntracked(paths.front());
}

Entry* entryAt(State& state, std::string_view path) {
  for (auto& [object, entry] : state.entries) {
    if (entry.path == path) return &entry;
  }
  return nullptr;
}

Entry& entryNamed(WorkingFolder& folder, const std::string& typed) {
  Entry* entry = entryAt(folder.state(), folder.projectPath(typed));
  if (entry == nullptr) refuseAsUntracked(typed);
  return *entry;
}

}  // namespace tranca::client
