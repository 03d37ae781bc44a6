#include "tranca/client/gis/working/working_copies.hpp"

#include <nlohmann/json.hpp>

#include <set>

#include "tranca/client/gis/working/saving/sending.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {

void saveDatasetEdits(Workbench& bench, ObjectId dataset) { saveEdits(bench, std::set{dataset}); }

void refreshDataset(Workbench& bench, ObjectId dataset) {
  const Updated updated = bringTo(bench, bench.view().only({dataset}));
  const auto entry = bench.state().entries.find(dataset);
  if (entry != bench.state().entries.end() && bench.state().transaction) {
    bench.server().forEach(bench.transaction(*bench.state().transaction) / "changes",
                           [&](const Json& change) {
                             if (objectFrom(change.at("object")) == dataset)
                               markFeaturesSaved(bench.folder(), entry->second);
                           });
    bench.folder().save();
  }
  updated.requireComplete();
}

}  // namespace tranca::client
