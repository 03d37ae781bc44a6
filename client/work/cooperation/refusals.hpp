#pragma once

#include <string_view>

#include "tranca/client/work/workbench.hpp"

// The server refuses a request without knowing which folder it came from or what the command was for. These
// give a refusal that context. They keep its code and facts, and return it unchanged if they have none to
// add.
namespace tranca::client {

/// For a refusal whose cause is another transaction of the same user.
Failure withOwnHolder(const Failure& failure, Workbench& bench);

/// For a refused save of an edit that has no lock, as after a colleague took the file over. `deed` is what
/// did not happen for that reason: "checked in".
Failure withUnlockedEdit(const Failure& failure, Workbench& bench, std::string_view deed);

}  // namespace tranca::client
