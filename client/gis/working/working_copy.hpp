#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "tranca/client/folder/working_folder.hpp"
#include "tranca/client/gis/files/geopackage/geopackage.hpp"
#include "tranca/client/gis/working/store/ledger.hpp"

namespace tranca::client {

/// G11: a dataset's GeoPackage, with the ledger that says what its rows are based on.
class WorkingCopy {
 public:
  /// The entry's file must be there. Completes or undoes an update that was cut off.
  WorkingCopy(WorkingFolder& folder, const Entry& entry);
  /// For a file that is not at its path yet.
  WorkingCopy(WorkingFolder& folder, const Entry& entry, std::filesystem::path file);

  static std::filesystem::path ledgerFile(const WorkingFolder& folder, ObjectId object);

  WorkingFolder& folder() { return *folder_; }
  ObjectId object() const { return object_; }
  /// In the project.
  const std::string& path() const { return path_; }
  /// The path, to paste into a command.
  std::string word() const;
  const std::filesystem::path& file() const { return file_; }
  Ledger& ledger() { return ledger_; }

  /// Does not load GDAL.
  LogState readLog() const;

 private:
  WorkingFolder* folder_;
  ObjectId object_;
  std::string path_;
  std::filesystem::path file_;
  Ledger ledger_;
};

using FileLayers = std::map<std::string, FileLayer>;

/// By name. Throws `invalid_request` for a table without ids.
FileLayers layersOf(const GeoPackage& package, const WorkingCopy& copy);

/// A table that the file had a moment ago.
FileLayer tableOf(const GeoPackage& package, const WorkingCopy& copy, const std::string& layer);
[[noreturn]] void failAsChangedMeanwhile(const WorkingCopy& copy);

/// Removes the ledgers of datasets that the folder no longer tracks.
void removeUnusedLedgers(const WorkingFolder& folder);

}  // namespace tranca::client
