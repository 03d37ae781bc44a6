#pragma once

#include <vector>

#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"

namespace tranca::client {

/// Untracked files, by path. They point into the survey.
struct NewFiles {
  std::vector<const DiskFile*> wanted;
  std::vector<const DiskFile*> ignored;
};

/// Sorts the untracked files that `selection` takes by the default patterns and the .trancaignore files.
/// What the user named is not ignored: a file is wanted, and a folder is looked into.
NewFiles newFilesIn(WorkingFolder& folder, const Survey& survey, Selection& selection);

/// Says that the ignored files are left out, if there are any.
void noteIgnored(const NewFiles& files);

}  // namespace tranca::client
