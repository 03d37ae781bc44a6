#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "tranca/model/steering/environment.hpp"
#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

/// Without the paths of its entries. Throws `not_found`.
Environment environmentNamed(Store& store, const std::string& name);
/// Adds those paths, and orders the entries by them.
Environment withEntryPaths(Store& store, Environment environment);

struct Resolution {
  std::optional<Head> head;
  Decision decision;
  bool current = false;  ///< The workspace's own answer was taken.
};

/// E2: which version an environment has of each object. It reads all the definitions that it needs at once,
/// so use it for one request.
class Resolver {
 public:
  /// `workspace` gives the current versions. Throws `not_found`.
  Resolver(View workspace, const std::string& name);

  const std::string& name() const { return name_; }
  Store& store() const { return workspace_.store(); }
  Resolution resolve(ObjectId object) const;

  // Every version that resolve() gives is in one of these two.
  std::vector<const View*> sources() const;
  std::vector<Head> directHeads() const;

 private:
  using Searched = std::unordered_set<const Environment*>;

  void openSource(const VersionSource& source);
  Resolution resolveIn(const Environment& environment, ObjectId object, Searched& searched) const;
  std::optional<Resolution> lookUp(const Environment& environment, ObjectId object, Searched& searched) const;
  Resolution byDefault(const Environment& environment, ObjectId object) const;
  Head headOf(VersionId version) const;

  View workspace_;
  std::string name_;
  std::map<std::string, Environment> environments_;
  std::map<std::string, View> baselines_;
  std::map<CommitNumber, View> commits_;
  bool usesWorkspace_ = false;
};

}  // namespace tranca::workspace
