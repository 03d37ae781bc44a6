#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tranca/client/folder/update/step.hpp"
#include "tranca/client/folder/working_folder.hpp"

// Changing many files and the state together, so that a kill at any moment loses nothing.
//
// The steps are written to a journal first. Then all files that leave a path do so, and only then do files
// arrive, which is what lets two of them swap names. Either phase can be run again from its start.
namespace tranca::client {

/// Where the content of a `fetch` step must be, durably, before takeSteps(). The folder may not exist yet.
std::filesystem::path stagedFile(const WorkingFolder& folder, ObjectId object);

/// Whether the download of the folder's first files began, and has not ended.
bool isHalfCloned(WorkingFolder& folder);

/// Takes the steps and saves the state. A file that changed or appeared since they were planned is left as
/// it is; returns the paths at which a step failed for that reason.
std::vector<std::string> takeSteps(WorkingFolder& folder, const std::vector<Step>& steps);

/// Completes an interrupted takeSteps(), if there was one.
void resumeSteps(WorkingFolder& folder);

}  // namespace tranca::client
