#pragma once

#include <optional>
#include <string>

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// The working folder's transaction, from its begin to its end.

/// Catches up with an end of the folder's transaction or group that came from elsewhere. A command calls it
/// before it reads or writes the folder's workspace. Does nothing outside a working folder.
void settle(Workbench& bench);
/// As settle(), and throws `not_active`, once, if the transaction was aborted or joined from elsewhere: what
/// the user believes saved or locked no longer is.
void settleForWriting(Workbench& bench);

/// Begins a user transaction for the folder. `order` has further fields of the request. Returns the answer.
Json beginTransaction(Workbench& bench, std::optional<TransactionId> group, Json order);
/// Begins one where the folder stands: in the group that it follows, or else at the top level.
Json beginWhereFolderIs(Workbench& bench, const Json& order);
/// The route of the folder's transaction, which is begun if there is none.
Route ensureTransaction(Workbench& bench);
/// Throws `not_active` if there is none.
TransactionId requireTransaction(Workbench& bench);

enum class Ending { committed, abortedHere, abortedElsewhere };

/// Records the end of the folder's transaction, and makes its files read-only. No file's content changes.
/// After an abort from elsewhere, saved work counts as a local edit again, so that no update replaces it.
void recordEnding(WorkingFolder& folder, Ending ending);

/// Records what the transaction holds now, and makes the files writable or read-only to match.
void refreshLocks(Workbench& bench);

}  // namespace tranca::client
