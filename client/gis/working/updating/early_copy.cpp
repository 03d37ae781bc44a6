#include "tranca/client/gis/working/updating/early_copy.hpp"

#include <fcntl.h>

#include <exception>
#include <system_error>
#include <utility>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/working/updating/applying.hpp"

namespace tranca::client {
namespace {

struct WritingStopped : std::exception {};

std::filesystem::path confirmedCopyOf(const WorkingFolder& folder, const Entry& entry) {
  return folder.own("import") / toString(entry.object);
}

}  // namespace

EarlyCopy::EarlyCopy(WorkingFolder& folder, Entry entry, std::vector<Layer> layers,
                     Incoming::Supplier features)
    : folder_(&folder),
      entry_(std::move(entry)),
      layers_(std::move(layers)),
      draft_(confirmedCopyOf(folder, entry_) += ".draft"),
      writing_(std::async(std::launch::async, &EarlyCopy::write, this, std::move(features))) {}

EarlyCopy::~EarlyCopy() {
  stopped_ = true;
  if (writing_.valid()) writing_.wait();
  std::error_code ignored;
  std::filesystem::remove(draft_, ignored);
  std::filesystem::remove(confirmedCopyOf(*folder_, entry_), ignored);
}

void EarlyCopy::write(const Incoming::Supplier& features) {
  Ledger::create(WorkingCopy::ledgerFile(*folder_, entry_.object));
  WorkingCopy copy(*folder_, entry_, draft_);
  Incoming incoming([&](const std::string& layer, const Incoming::Visitor& visit) {
    features(layer, [&](IncomingFeature& feature) {
      if (stopped_) throw WritingStopped();
      visit(feature);
    });
  });
  std::vector<LayerUpdate> updates;
  updates.reserve(layers_.size());
  for (const Layer& layer : layers_) updates.push_back(planLayer(copy.ledger().header(), layer, {}));
  applyChanges(copy, GeoPackage::Access::create, updates, incoming);
  File::open(draft_, O_RDONLY).sync();
}

void EarlyCopy::confirm(const std::vector<std::string>& marks) {
  writing_.get();
  Ledger ledger(WorkingCopy::ledgerFile(*folder_, entry_.object));
  ledger.atomically([&] {
    for (std::size_t index = 0; index < layers_.size(); ++index)
      ledger.header().find(layers_[index].name)->mark = marks.at(index);
  });
  std::filesystem::rename(draft_, confirmedCopyOf(*folder_, entry_));
}

bool EarlyCopy::take(WorkingFolder& folder, const Entry& entry, const std::filesystem::path& file) {
  const std::filesystem::path confirmed = confirmedCopyOf(folder, entry);
  if (!std::filesystem::exists(confirmed)) return false;
  std::filesystem::rename(confirmed, file);
  // An import that was killed can leave a copy that outlives its ledger.
  if (std::filesystem::exists(WorkingCopy::ledgerFile(folder, entry.object))) {
    WorkingCopy copy(folder, entry, file);
    if (copy.readLog().continues(copy.ledger().header().logStart)) return true;
  }
  std::filesystem::remove(file);
  return false;
}

}  // namespace tranca::client
