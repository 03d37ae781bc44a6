#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "tranca/model/steering/environment.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::workspace {

/// E3
struct DecidedTree {
  Tree tree;
  std::vector<Decision> ofNodes;                        ///< One for each node, in the same order.
  std::unordered_map<ObjectId, Decision> ofReferences;  ///< For each part that is used dynamically.
};

/// What every member may read of environments. Throws `not_found`, or `forbidden` for a workspace. It must
/// not outlive its ProjectReader.
class EnvironmentReader {
 public:
  explicit EnvironmentReader(ProjectReader& reader) : reader_(reader), store_(reader.hierarchy().store()) {}

  /// By name.
  Page<Environment> environments(const PageRequest& page = {});
  Environment environment(const std::string& name);
  /// E2: a workspace, with the versions that the environment chooses as its current ones.
  WorkspaceReader workspace(WorkspaceId id, const std::string& name);
  /// A root that the environment has no version of is taken from the workspace.
  DecidedTree tree(WorkspaceId id, const std::string& name, ObjectId root,
                   std::optional<VersionNumber> number = std::nullopt);

 private:
  ProjectReader& reader_;
  Store& store_;
};

}  // namespace tranca::workspace
