#include "tranca/client/folder/survey.hpp"

#include <algorithm>
#include <bit>

#include "tranca/client/gis/working/store/dataset_file.hpp"

namespace tranca::client {

Survey::Survey(WorkingFolder& folder)
    : folder_(&folder), files_(folder.tree().list(folder.state().entries.size())) {
  byPath_.resize(std::bit_ceil(2 * files_.size() + 1));
  for (const DiskFile& file : files_) byPath_[slotOf(file.path)] = &file;
}

std::size_t Survey::slotOf(std::string_view path) const {
  const std::size_t mask = byPath_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(path) & mask;
  while (byPath_[slot] != nullptr && byPath_[slot]->path != path) slot = (slot + 1) & mask;
  return slot;
}

const DiskFile* Survey::at(std::string_view path) const { return byPath_[slotOf(path)]; }

std::vector<const DiskFile*> Survey::untracked() const {
  std::vector<bool> tracked(files_.size());
  const auto claim = [&](std::string_view path) {
    if (const DiskFile* file = at(path)) tracked[static_cast<std::size_t>(file - files_.data())] = true;
  };
  for (const auto& [object, entry] : folder_->state().entries) {
    claim(entry.path);
    if (!entry.dataset) continue;
    for (const char* ending : sideFileEndings) claim(entry.path + ending);
  }
  std::vector<const DiskFile*> others;
  for (std::size_t index = 0; index < files_.size(); ++index) {
    if (!tracked[index]) others.push_back(&files_[index]);
  }
  std::ranges::sort(others, {}, &DiskFile::path);
  return others;
}

Condition Survey::conditionOf(Entry& entry) {
  const DiskFile* file = at(entry.path);
  if (file == nullptr || !file->regular) return Condition::missing;
  if (entry.dataset) return datasetEdits(entry).any() ? Condition::edited : Condition::clean;
  if (file->stamp == entry.stamp) return Condition::clean;
  if (!holds(*file, entry.base.content)) return Condition::edited;
  entry.stamp = folder_->trusted(file->stamp);
  renewed_ = renewed_ || entry.stamp == file->stamp;
  return Condition::clean;
}

const DatasetEdits& Survey::datasetEdits(const Entry& entry, Search search) {
  if (search == Search::thorough || !datasets_.contains(entry.object))
    datasets_[entry.object] = editsOf(*folder_, entry, search);
  return datasets_.at(entry.object);
}

bool Survey::holds(const DiskFile& file, const std::optional<Content>& content) const {
  if (!file.regular || file.stamp.size != content.value_or(Content{}).size) return false;
  if (!content) return true;
  const std::optional<File> opened = folder_->tree().open(file.path);
  return opened && opened->hash() == *content && opened->stamp() == file.stamp;
}

}  // namespace tranca::client
