#pragma once

#include "simulation/action.hpp"
#include "tranca/workspace/audit/audit_reader.hpp"

namespace tranca::workspace::simulation {

/// H1: audits all that has happened. Two-phase locking must have kept it serializable.
Audit auditSerializable(versioning::Database& database);

/// H3-H8: what the audit must find, from the locks and versions that each step left.
class AuditOracle {
 public:
  void follow(const Action& action, const Snapshot& after);
  /// Returns the number of reads of released versions.
  std::size_t check(versioning::Database& database) const;

 private:
  std::set<VersionId> releasedAndRead_;
  bool joined_ = false;  ///< A reader may since have become one with its releaser.
};

}  // namespace tranca::workspace::simulation
