#pragma once

#include <set>
#include <string>
#include <vector>

#include "tranca/client/folder/state.hpp"

namespace tranca::client {

/// Refuses what the server would (O6) and a second spelling of a folder, before any byte is sent, and names
/// every offender: `invalid_path`, or `path_taken` if all are valid by themselves. The tracked files in
/// `leaving` give up their names.
void requireStorableNames(const State& state, const std::vector<std::string>& paths,
                          const std::set<ObjectId>& leaving = {});

}  // namespace tranca::client
