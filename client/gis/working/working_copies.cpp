#include "tranca/client/gis/working/working_copies.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {

void saveDatasetEdits(Workbench& bench, ObjectId dataset) { saveEdits(bench, std::set{dataset}); }

void refreshDataset(Workbench& bench, ObjectId dataset) {
  bringTo(bench, bench.view().only({dataset})).requireComplete();
}

}  // namespace tranca::client
