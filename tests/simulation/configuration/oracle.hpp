#pragma once

#include "simulation/action.hpp"

namespace tranca::workspace::simulation {

/// What the baselines and environments should show, kept as plain lists. Throws Violation.
class ConfigurationOracle {
 public:
  /// For every action that succeeded. Also judges what a propagation did (C10).
  void follow(const Action& action, const Snapshot& before, const Snapshot& after,
              versioning::Database& database);
  /// B2, B3, E2
  void check(const Snapshot& state, versioning::Database& database, Dice& dice) const;

 private:
  using Choice = std::map<ObjectId, VersionId>;
  /// Present if it decides, and then perhaps that there is no version.
  using Verdict = std::optional<std::optional<VersionId>>;

  void recordBaseline(const BaselineOrder& order, const Snapshot& state);
  Verdict lookUp(const std::string& name, ObjectId object, const Choice& current, std::size_t depth) const;
  std::optional<VersionId> resolve(const std::string& name, ObjectId object, const Choice& current,
                                   std::size_t depth = 0) const;

  std::map<std::string, Choice> baselines_;
  std::multimap<std::string, VersionId> protected_;
  std::map<std::string, Environment> environments_;
  std::map<CommitNumber, Choice> commits_{{CommitNumber{}, Choice{}}};
};

}  // namespace tranca::workspace::simulation
