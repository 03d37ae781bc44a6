#pragma once

#include <set>
#include <string>
#include <vector>

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// From what the user typed to ids. All of these throw `not_found`.

/// The object at a path: in the folder, else in its workspace, else in the unfinished work of another, as
/// far as the locks tell (A4).
ObjectId objectNamed(Workbench& bench, const std::string& typed);
/// Likewise for many paths; a folder stands for all that the workspace has in it.
std::set<ObjectId> objectsNamed(Workbench& bench, const std::vector<std::string>& typed);
/// Likewise, but a folder stands only for the files in it that the folder's transaction has locked.
std::set<ObjectId> heldObjectsNamed(Workbench& bench, const std::vector<std::string>& typed);

TransactionId transactionNamed(const std::string& typed);
/// By its id, or by the title of exactly one active group. Returns the group as the server describes it.
Json groupNamed(Workbench& bench, const std::string& typed);

/// Any transaction by its id, or a group by its title.
TransactionId transactionOrGroupNamed(Workbench& bench, const std::string& typed);

/// "ana (t7 "Bearing seats")".
std::string describeTransaction(Workbench& bench, TransactionId id);
/// Where a check-in goes: "public" or "group t2".
std::string describeParent(std::optional<TransactionId> parent);

}  // namespace tranca::client
