#pragma once

#include <optional>
#include <string>

#include "tranca/model/steering/baseline.hpp"
#include "tranca/workspace/baselines/comparison.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::workspace {

/// What every member may read of baselines. Throws `not_found`. It must not outlive its ProjectReader.
class BaselineReader {
 public:
  explicit BaselineReader(ProjectReader& reader) : reader_(reader), store_(reader.hierarchy().store()) {}

  /// Newest first.
  Page<Baseline> baselines(const PageRequest& page = {});
  Baseline baseline(const std::string& name);
  /// B2: public, as the baseline has it. Any other workspace is `invalid_request`.
  WorkspaceReader workspace(WorkspaceId id, const std::string& name);
  /// B5. Without `to`, with public as it is now. An `object` narrows both sides to its tree.
  Comparison compare(const std::string& from, const std::optional<std::string>& to = std::nullopt,
                     std::optional<ObjectId> object = std::nullopt);

 private:
  ProjectReader& reader_;
  Store& store_;
};

}  // namespace tranca::workspace
