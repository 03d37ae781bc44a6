#pragma once

#include <set>

#include "tranca/client/work/workbench.hpp"

// Before and after a check-in or commit: what is published must be what the user has in the folder.
namespace tranca::client {

/// Throws `stale_version` if a returned loan or a rollback replaced saved work. It refuses once: it brings
/// those files up to date, and with that the cause is gone.
void refuseOverReplacedWork(Workbench& bench, std::string_view deed = "checked in");

/// Tells of work in the folder that a check-in does not take along.
void noteLeftOut(WorkingFolder& folder);

/// The files that are behind the versions that a check-in has `moved`, as after a loan came back.
std::set<ObjectId> filesBehind(const State& state, const Json& moved);
/// Updates these files and reports it. One that cannot be updated is no failure.
void refreshFiles(Workbench& bench, const std::set<ObjectId>& objects);

}  // namespace tranca::client
