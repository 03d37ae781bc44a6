#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "tranca/model/steering/environment.hpp"
#include "tranca/workspace/session.hpp"

namespace tranca::workspace {

/// E1, E4: the requests that set and delete environments. It lasts as long as its Session.
class EnvironmentDesk {
 public:
  explicit EnvironmentDesk(Session& session) : context_(session.context()) {}

  /// Makes or replaces it, and returns it as it is stored. Ignores the author, time, revision and paths.
  /// `base` is the revision that the caller has read, or 0 to make a new one.
  Environment set(Environment environment, std::optional<std::int64_t> base = std::nullopt);
  void erase(const std::string& name);

 private:
  Context& context_;
};

}  // namespace tranca::workspace
