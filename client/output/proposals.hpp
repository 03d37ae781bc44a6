#pragma once

#include <string>

#include "tranca/client/json.hpp"
#include "tranca/client/output/report.hpp"

namespace tranca::client {

/// "approved", "waiting", "outdated", "accepted" or "withdrawn".
std::string standingOf(const Json& proposal);

/// Whether the caller could bring it nearer to its check-in.
bool awaitsApprovalBy(const Json& proposal, const std::string& user);

/// Says which approvals an open proposal has and lacks.
void reportNeeds(const Json& proposal, Report& report);

/// Lists the files and links that it changes.
void reportProposedChanges(const Json& proposal, Report& report);

void reportComments(const Json& proposal, const Json& comments, Report& report);

/// Gives a reviewer the command that approves exactly the round that was shown.
void reportHowToApprove(const Json& proposal, const std::string& user, Report& report);

/// The path of one of its objects, or the id of any other.
std::string proposedPathOf(const Json& proposal, const Json& object);

}  // namespace tranca::client
