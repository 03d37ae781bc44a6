#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/steering/baseline.hpp"
#include "tranca/versioning/stores/head_store.hpp"
#include "tranca/versioning/stores/version_store.hpp"

namespace tranca::versioning {

/// Baselines and their members. Names are compared without case. Only wasUsed() sees deleted baselines.
class BaselineStore {
 public:
  explicit BaselineStore(Database& database) : database_(database) {}

  /// `members` is empty for a baseline of the whole workspace.
  BaselineId insert(const Baseline& baseline, const std::vector<Head>& members);
  void erase(BaselineId id);

  std::optional<Baseline> find(const std::string& name);
  bool wasUsed(const std::string& name);
  /// Newest first.
  std::vector<Baseline> list(BaselineId before, std::size_t limit);

  std::optional<Head> member(BaselineId id, ObjectId object);
  /// Visits the members in path order, from `first` on, while `visit` returns true.
  void scanMembers(BaselineId id, const PathPosition& first, const HeadStore::Visitor& visit);
  /// The names of the baselines that have this version, oldest first.
  std::vector<std::string> recording(VersionId version);
  /// The removals that have yet to reach the workspace where the version lives.
  std::vector<Removal> pendingRemovals();

 private:
  Database& database_;
};

}  // namespace tranca::versioning
