#pragma once

#include <string>
#include <vector>

#include "tranca/client/folder/update/step.hpp"
#include "tranca/client/folder/working_folder.hpp"
#include "tranca/client/remote/view.hpp"

namespace tranca::client {

/// A file that an update leaves as it is, because doing otherwise would lose something.
struct Obstacle {
  enum class Kind {
    edited,            ///< Edited here, and the workspace has other content.
    editedAndDeleted,  ///< Edited here and gone from the workspace. It stays as an untracked file.
    inTheWay,          ///< Something else is at the path, or a file or link where it needs a folder.
    unsafePath,        ///< The server named a path that no working folder may have.
    open,              ///< A dataset that has to move or go, and that a program has open.
    features,          ///< A dataset that is updated only in part, as `detail` says.
  };

  std::string path;
  Kind kind = Kind::edited;
  std::string detail;
};

constexpr auto namesOf(Obstacle::Kind /*tag*/) {
  return words("edited", "edited_and_deleted", "in_the_way", "unsafe_path", "open", "features");
}

struct Plan {
  std::vector<Step> steps;
  std::vector<Obstacle> obstacles;
};

/// Only `restore` discards edits. Untracked files are never touched.
enum class Edits { keep, discard };

/// Works out how to bring the objects in `wanted` to those versions. Changes no file.
Plan planUpdate(WorkingFolder& folder, const Versions& wanted, Edits edits);

}  // namespace tranca::client
