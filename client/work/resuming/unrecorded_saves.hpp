#pragma once

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/remote/transfer/upload.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// The workspace may have saves that the folder has no record of: a command died before it had the answer,
/// or another folder is attached to the same transaction.
///
/// A file that holds such a save already is recorded as saved, and leaves `edits`. An edit that would
/// overwrite one throws `stale_version`. The server cannot tell: a version keeps its number while it is
/// written.
void catchUpWithSaves(Workbench& bench, const Survey& survey, std::vector<Upload>& edits);

}  // namespace tranca::client
