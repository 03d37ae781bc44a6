#pragma once

#include "tranca/client/failure.hpp"
#include "tranca/client/output/report.hpp"

namespace tranca::client {

/// Prints a failure: as sentences on standard error, with who holds what and the command to try next, or
/// for --json as problem details on standard output.
void explain(const Failure& failure, Report& report);

/// Says on standard error who holds what, since when.
void noteConflicts(const Json& conflicts);

}  // namespace tranca::client
