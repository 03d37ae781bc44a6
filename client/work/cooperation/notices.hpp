#pragma once

#include <string>
#include <vector>

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// What others did to the folder's transaction, found in the project's log.

struct Notice {
  std::string event;                  ///< As JSON.
  std::vector<std::string> commands;  ///< What to run about it.
  std::vector<std::string> warnings;  ///< What it cost the user.
};

/// Reads the log from where the folder left it, keeps the events that concern its transaction, and follows
/// them with locks and permissions. One small request if nothing has happened; none without a transaction.
void readNotices(Workbench& bench);

enum class Reach { folder, server };

/// The notices that still matter. Asks the server, if it may, only about groups that refused somebody.
std::vector<Notice> openNotices(Workbench& bench, Reach reach);

/// Whether the notices tell of a split, join, rollback or revert that the folder has yet to follow.
bool steeredElsewhere(const State& state);

/// The latest event by which a colleague took this object over from the folder's transaction, or null.
Json grantOf(const State& state, ObjectId object);

/// Forgets the notices that an update answers.
void dropUpdateNotices(WorkingFolder& folder);

}  // namespace tranca::client
