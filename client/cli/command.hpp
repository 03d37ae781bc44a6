#pragma once

#include <string_view>
#include <vector>

#include "tranca/client/cli/arguments.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// One argument of a command, written as in its synopsis:
///
///     "PATH"  "[PATH]"  "PATH..."  "[PATH...]"    by position
///     "[--self]"                                  a flag
///     "[--title TEXT]"  "-m,--message TEXT"       an option; required without brackets
///     "[--only PATH...]"                          an option that may be repeated
struct Parameter {
  std::string_view synopsis;
  std::string_view help;
};

/// A command as data, so that only the parser needs the command-line library.
struct Command {
  std::string_view name;  ///< With the commands that it is under: "admin user add".
  std::string_view summary;
  std::vector<Parameter> parameters;
  std::vector<std::string_view> examples;  ///< Each is what follows "tranca ".
  /// Null for a command that only has others under it.
  void (*run)(const Arguments&, Workbench&) = nullptr;
};

using Commands = std::vector<Command>;

// Every command takes these two.
inline constexpr Parameter jsonFlag{"[--json]", "Print the answer as JSON"};
inline constexpr Parameter projectOption{"[--project NAME]", "The project, outside a working folder"};

inline constexpr Parameter selfFlag{"[--self]", "Only the named files, without the parts that they use"};
inline constexpr Parameter messageOption{"-m,--message TEXT", "What was done, for the history"};
inline constexpr Parameter reasonOption{"[--reason TEXT]", "Why, for the log"};
inline constexpr Parameter forceFlag{"[--force]", "End the loans that are outstanding first"};

}  // namespace tranca::client
