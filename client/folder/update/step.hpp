#pragma once

#include <optional>

#include "tranca/client/folder/state.hpp"

namespace tranca::client {

/// What an update does about one object.
struct Step {
  enum class Action {
    record,  ///< Only the entry changes.
    fetch,   ///< A downloaded file goes to the path of `after`, and the old one goes.
    move,    ///< The file goes to the path of `after` as it is, edited or not.
    remove,
  };

  ObjectId object;
  Action action = Action::record;
  std::optional<Entry> before;
  std::optional<Entry> after;  ///< Nothing if the object is no longer tracked.
  /// The file of `before` when the step was planned. It is replaced or removed only while it has this stamp.
  std::optional<Stamp> found;

  bool keepsPath() const { return before && after && before->path == after->path; }
};

}  // namespace tranca::client
