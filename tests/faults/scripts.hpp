#pragma once

#include <string>
#include <vector>

#include "faults/job.hpp"

namespace tranca::test {

/// "file", "large", "batch", "group", "features", "account" and "project".
const std::vector<Script>& allScripts();
const Script& scriptNamed(const std::string& name);

/// Throws unless a rival's check-out of the job's public object is refused exactly if a lock on it is listed.
/// The refusal comes from the lock table in memory, and the listing from the database.
void checkLocks(const Caller& caller, const Job& job);

/// Throws if a repeated request has begun a second transaction.
void checkNothingBeganTwice(const Caller& caller);

}  // namespace tranca::test
