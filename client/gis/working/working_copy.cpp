#include "tranca/client/gis/working/working_copy.hpp"

#include <string_view>
#include <utility>

#include "tranca/client/failure.hpp"
#include "tranca/client/gis/working/store/change_log.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

constexpr std::string_view ledgerFolder = "datasets";

std::filesystem::path existingLedger(const WorkingFolder& folder, const Entry& entry) {
  std::filesystem::path file = WorkingCopy::ledgerFile(folder, entry.object);
  if (std::filesystem::exists(file)) return file;
  refuse(ErrorCode::invalidRequest, "The records of '{}' in .tranca are gone, so its edits cannot be found.",
         entry.path);
}

}  // namespace

WorkingCopy::WorkingCopy(WorkingFolder& folder, const Entry& entry)
    : WorkingCopy(folder, entry, folder.root() / entry.path) {
  undoCutOffWrite(file_);
  if (ledger_.hasUndo()) ledger_.settleUndo(readLog().token);
}

WorkingCopy::WorkingCopy(WorkingFolder& folder, const Entry& entry, std::filesystem::path file)
    : folder_(&folder),
      object_(entry.object),
      path_(entry.path),
      file_(std::move(file)),
      ledger_(existingLedger(folder, entry)) {}

std::filesystem::path WorkingCopy::ledgerFile(const WorkingFolder& folder, ObjectId object) {
  return folder.own(ledgerFolder) / toString(object);
}

std::string WorkingCopy::word() const { return pathWord(typedPath(folder_->root(), path_)); }

LogState WorkingCopy::readLog() const {
  Sql file(file_, Sql::Access::read);
  LogState state;
  file.atomically([&] { state = readLogState(file); });
  return state;
}

FileLayers layersOf(const GeoPackage& package, const WorkingCopy& copy) {
  FileLayers layers;
  for (const FileLayer& layer : package.layers()) {
    if (layer.hasIds) {
      layers.emplace(layer.name, layer);
      continue;
    }
    // A view shows other tables, and has nothing of its own to keep.
    if (!Sql(package.connection()).hasTable(layer.name)) continue;
    refuse(ErrorCode::invalidRequest,
           "The table '{}' of '{}' has no INTEGER PRIMARY KEY, so its rows have no ids. Give it one.",
           layer.name, copy.path());
  }
  return layers;
}

FileLayer tableOf(const GeoPackage& package, const WorkingCopy& copy, const std::string& layer) {
  FileLayers layers = layersOf(package, copy);
  if (!layers.contains(layer)) failAsChangedMeanwhile(copy);
  return std::move(layers.at(layer));
}

void failAsChangedMeanwhile(const WorkingCopy& copy) {
  fail(Fault::localChanges, "The tables of '{}' changed while it was read. Run the command again.",
       copy.path());
}

void removeUnusedLedgers(const WorkingFolder& folder) {
  std::error_code absent;
  for (const auto& item : std::filesystem::directory_iterator(folder.own(ledgerFolder), absent)) {
    const auto object = parseId<ObjectId>(item.path().filename().string());
    if (object && !folder.state().entries.contains(*object)) std::filesystem::remove(item.path());
  }
}

}  // namespace tranca::client
