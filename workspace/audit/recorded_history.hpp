#pragma once

#include <string>
#include <unordered_map>

#include "tranca/model/audit/history.hpp"
#include "tranca/model/version.hpp"

namespace tranca::workspace {

/// H4: a short transaction, or what a long one did between two check-ins.
struct AuditedStep {
  TransactionId transaction;
  int step = 1;
  UserName owner;
};

/// H4-H8: what the short and long transactions of a project have done. Every member could learn all of it
/// from the log and the public workspace (P5).
struct RecordedHistory {
  audit::History history;
  std::vector<AuditedStep> steps;                          ///< For each node.
  std::vector<ObjectId> objects;                           ///< For each datum.
  std::unordered_map<ObjectId, std::string> paths;         ///< Of those written, as at their last write.
  std::unordered_map<std::size_t, MovedVersion> releases;  ///< By the place of their write in the history.
};

}  // namespace tranca::workspace
