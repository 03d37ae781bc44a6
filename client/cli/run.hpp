#pragma once

#include <string>
#include <vector>

namespace tranca::client {

/// Runs one command line, without the program's name. Returns the exit code: 0 for success, 1 for a refusal
/// or failure, 2 for wrong usage.
int run(const std::vector<std::string>& typed);

}  // namespace tranca::client
