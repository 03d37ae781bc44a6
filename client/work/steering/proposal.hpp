#pragma once

#include <filesystem>
#include <string>

#include "tranca/client/work/workbench.hpp"

// Reading a proposal, as its reviewers may: they cannot read the workspace that it comes from.
namespace tranca::client {

/// Throws `usage` unless `typed` is a proposal's id.
Route proposalNamed(Workbench& bench, const std::string& typed);

/// Its changes at these paths or in these folders, by path; all of them for none. Throws `not_found`.
Json changesNamed(Workbench& bench, const Json& proposal, const std::vector<std::string>& typed);

/// The one change at this path. Throws `not_found`.
Json changeNamed(Workbench& bench, const Json& proposal, const std::string& typed);

/// The route of the version that a change makes current.
Route proposedVersionOf(const Route& proposal, const Json& change);

/// Writes the bytes of the version at `route`. Throws `bad_answer` unless they have its hash.
void fetchProposed(Server& server, const Route& route, const RemoteVersion& version,
                   const std::filesystem::path& target);

}  // namespace tranca::client
