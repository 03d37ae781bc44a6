#pragma once

#include "tranca/client/gis/working/edits/finding.hpp"
#include "tranca/client/output/report.hpp"

namespace tranca::client {

// What `status` says of a dataset beyond its state: the unsaved edits of each layer, and the regions held.

void reportDatasetStatus(const DatasetHolding& holding, const DatasetEdits& edits, Report& report);
Json jsonOfDatasetStatus(const DatasetHolding& holding, const DatasetEdits& edits);

}  // namespace tranca::client
