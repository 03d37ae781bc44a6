#pragma once

#include <optional>
#include <string>

#include "tranca/model/steering/baseline.hpp"
#include "tranca/workspace/session.hpp"

namespace tranca::workspace {

struct BaselineOrder {
  std::string name;
  std::string description;
  std::optional<ObjectId> object;        ///< Absent: the whole public workspace.
  std::optional<VersionNumber> version;  ///< Of that object. Absent: the current one.
  std::optional<CommitNumber> at;        ///< Absent: the last commit.
};

/// B1, B3, B4: the requests that make and delete baselines. It lasts as long as its Session.
class BaselineDesk {
 public:
  explicit BaselineDesk(Session& session) : context_(session.context()) {}

  Baseline create(const BaselineOrder& order);
  /// For admins.
  void erase(const std::string& name);

 private:
  Context& context_;
};

}  // namespace tranca::workspace
