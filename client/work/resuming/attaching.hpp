#pragma once

#include "tranca/client/work/updating.hpp"

// Taking up a transaction in another working folder than the one that began it.
namespace tranca::client {

/// The transaction as the server describes it. Throws unless it is an active user transaction of the caller.
Json attachableTransaction(Server& server, const Route& project, TransactionId id);

/// Makes it the transaction of the folder, which has no other, and brings its saved work and locks. Local
/// edits stay. It can be run again after an interruption.
Updated attach(Workbench& bench, const Json& transaction);

/// After an update, records what the folder would know had it saved its transaction's changes itself: above
/// all what an abort goes back to.
void recordChanges(Workbench& bench);

/// Tells of the caller's active transactions, which a new folder knows nothing about.
void noteAttachable(Workbench& bench);

}  // namespace tranca::client
