#pragma once

#include <string>
#include <vector>

#include "tranca/client/cli/command.hpp"

namespace tranca::client {

/// A command line, understood.
struct Invocation {
  const Command* command = nullptr;  ///< Null if help or the version was asked for,
  std::string text;                  ///< which is then this.
  Arguments arguments;
};

/// Throws `usage`. The result points into the program's table of commands.
Invocation parseCommandLine(const std::vector<std::string>& typed);

}  // namespace tranca::client
