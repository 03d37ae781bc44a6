#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/lock_mode.hpp"
#include "tranca/workspace/session.hpp"

namespace tranca::workspace {

struct MovedPin {
  ObjectId object;
  std::string path;
  VersionNumber from;
  std::optional<VersionNumber> to;  ///< In a dry run, absent for a version that an earlier step would write.
};

/// The write to one assembly.
struct PropagationStep {
  VersionId assembly;  ///< As written; in a dry run, as it is now.
  std::string path;
  std::vector<MovedPin> pins;
};

/// The `self` derive lock that a step needs, as it stood before the request.
struct NeededLock {
  ObjectId object;
  std::string path;
  bool held = false;
  std::vector<LockEntry> conflicts;
};

struct Propagation {
  std::vector<PropagationStep> steps;  ///< Every part before its assemblies.
  std::vector<NeededLock> locks;
};

/// C10: what propagate() would do. It changes nothing, and is for any reader of any workspace.
Propagation planPropagation(Session& session, WorkspaceId workspace, ObjectId part, ObjectId upTo);
/// C10: moves every pin between `part` and `upTo` to the current version. It takes the locks that it needs.
Propagation propagate(Session& session, WorkspaceId workspace, ObjectId part, ObjectId upTo);

}  // namespace tranca::workspace
