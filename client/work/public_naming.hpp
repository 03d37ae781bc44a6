#pragma once

#include <initializer_list>
#include <string>

#include "tranca/client/cli/arguments.hpp"
#include "tranca/client/work/workbench.hpp"

// For baselines and environments, which name only what is public.
namespace tranca::client {

/// The object at a path in the first of `sources` that has one, else the folder's file there, which may have
/// been renamed. Throws `not_found`.
ObjectId publicObjectNamed(Workbench& bench, const std::string& typed, std::initializer_list<Route> sources);
/// The name of a baseline or an environment. Throws `usage` if it is empty.
std::string requiredName(const Arguments& given, const std::string& parameter);

}  // namespace tranca::client
