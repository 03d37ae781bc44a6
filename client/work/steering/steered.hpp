#pragma once

#include <set>
#include <string_view>

#include "tranca/client/cli/command.hpp"
#include "tranca/client/work/updating.hpp"

// For the commands that have the server change a transaction's workspace. They save the folder's edits
// first, so that the change covers them, and update the folder afterwards.
namespace tranca::client {

inline constexpr Parameter transactionOption{"[--transaction TRANSACTION]",
                                             "Another of yours than the folder's: an id, or a group's title"};

/// The transaction that a command acts on.
struct Steered {
  TransactionId id;
  Route route;
  bool ofFolder = false;
};

/// The one in --transaction, or else the folder's. If it is the folder's, all edits are saved into it.
/// `deed` is for a refused save: "nothing was proposed".
Steered steeredTransaction(const Arguments& given, Workbench& bench, std::string_view deed);

/// Whether the command is to act on the folder's transaction, also if that is yet to begin.
bool steersFolder(const Arguments& given, Workbench& bench);

/// Saves all the folder's edits, as before a check-in.
void saveBeforeSteering(Workbench& bench, std::string_view deed);

/// The objects at PATH, with the files that belong with them.
std::set<ObjectId> steeredObjects(const Arguments& given, Workbench& bench);

/// Brings the folder to its workspace, in which `changed` are different now, and reports it. A file that
/// cannot be updated is no failure, since the change is made.
Updated followWorkspace(Workbench& bench, const std::set<ObjectId>& changed);

}  // namespace tranca::client
