#pragma once

#include "tranca/client/gis/working/working_copy.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// G6: saves that the file has a layer added, dropped or with other columns, and takes the layer's lock for
/// it.
void saveSchemaEdit(Workbench& bench, WorkingCopy& copy, const LayerCounts& edit);

}  // namespace tranca::client
