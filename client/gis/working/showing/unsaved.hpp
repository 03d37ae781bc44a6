#pragma once

#include <string>
#include <vector>

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// The unsaved edits of a dataset's file, as the items of the API's `difference`. `layer` may be empty.
Json unsavedChanges(Workbench& bench, const Entry& entry, const std::string& layer);

/// For each layer whose columns the file changes, what changes: `{layer, schema, added, dropped}`.
Json unsavedSchemaChanges(Workbench& bench, const Entry& entry);

/// The same between two lists of layers.
Json schemaChanges(const std::vector<Layer>& before, const std::vector<Layer>& after);

}  // namespace tranca::client
