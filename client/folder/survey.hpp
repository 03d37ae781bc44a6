#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "tranca/client/folder/working_folder.hpp"
#include "tranca/client/gis/working/edits/finding.hpp"

namespace tranca::client {

/// How a tracked file compares with its base.
enum class Condition { clean, edited, missing };

/// One look at the files of a working folder. Making it reads no file; a file is hashed only when asked
/// about, and only if its stamp has changed and its size has not.
class Survey {
 public:
  explicit Survey(WorkingFolder& folder);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;
  ~Survey() = default;

  const std::vector<DiskFile>& files() const { return files_; }
  /// Null if nothing, or a folder, is there.
  const DiskFile* at(std::string_view path) const;
  /// The files that no entry names, by path, without those that SQLite keeps beside a dataset.
  std::vector<const DiskFile*> untracked() const;

  /// A link or a folder in the file's place makes it `missing`. Renews the entry's stamp if it had to
  /// hash the file to find it clean.
  Condition conditionOf(Entry& entry);
  /// For a dataset that is not `missing`.
  const DatasetEdits& datasetEdits(const Entry& entry, Search search = Search::quick);
  /// Whether saving the state would spare the next command some hashing.
  bool renewedStamps() const { return renewed_; }
  /// Whether `file` is a regular file with exactly this content.
  bool holds(const DiskFile& file, const std::optional<Content>& content) const;

 private:
  /// The place in `byPath_` that has `path`, or the empty one where it belongs.
  std::size_t slotOf(std::string_view path) const;

  WorkingFolder* folder_;
  std::vector<DiskFile> files_;
  /// A hash table with linear probing: the nodes of an unordered_map showed in the time of `status`.
  std::vector<const DiskFile*> byPath_;
  bool renewed_ = false;
  std::map<ObjectId, DatasetEdits> datasets_;
};

}  // namespace tranca::client
