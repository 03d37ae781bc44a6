#pragma once

#include <chrono>
#include <cstdint>

#include "tranca/api/dispatch/call.hpp"

namespace tranca::api {

/// A call that waits for its project to change: look(), and if that finds nothing, wait() and look again.
/// No change after a look is missed. Both throw once the caller's token or membership has ended.
class Watch {
 public:
  /// Every wait ends when `limit` has passed from now.
  Watch(Call& call, Duration limit);

  /// Returns `query(ProjectReader&)`.
  template <class Query>
  auto look(Query&& query) {
    seen_ = changes_.count();
    auto found = call_.read(query);
    // What happened after the caller lost access must not get out.
    call_.confirmAccess();
    return found;
  }

  /// Returns once the project has changed, or after `patience`. False if the watch is over.
  bool wait(Duration patience = std::chrono::hours{1});
  /// The time is up, the client has left or the server is stopping.
  bool over() const;

 private:
  Call& call_;
  const service::ChangeSignal& changes_;
  std::chrono::steady_clock::time_point deadline_;
  std::uint64_t seen_ = 0;
};

}  // namespace tranca::api
