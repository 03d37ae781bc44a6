#include "simulation/steering/audit_oracle.hpp"

#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::workspace::simulation {

Audit auditSerializable(versioning::Database& database) {
  ProjectReader reader(database, {everyone[0], Role::lead}, {});
  Audit found(readRecordedHistory(reader));
  DEMAND(found.verdict.conflictSerializable(), "H1: the history has a cycle:\n{}", found.toDot());
  DEMAND(found.verdict.dirtyWrites.empty(), "P1: an uncommitted write was overwritten");
  return found;
}

void AuditOracle::follow(const Action& action, const Snapshot& after) {
  joined_ = joined_ || action.op == Op::join;
  const auto isScript = [&](TransactionId id) {
    return after.transactions.at(id).kind == "short" || after.transactions.at(id).kind == "long";
  };
  for (const auto& [object, terms] : after.locks) {
    if (terms.basis != Basis::checkout || !isScript(terms.holder)) continue;
    for (const auto& [version, stored] : after.versions) {
      if (version.object == object && stored.status == Status::released &&
          isScript(transactionOf(stored.workspace)))
        releasedAndRead_.insert(version);
    }
  }
}

std::size_t AuditOracle::check(versioning::Database& database) const {
  const Audit found = auditSerializable(database);
  std::set<VersionId> named;
  for (const audit::DirtyAccess& read : found.verdict.dirtyReads) named.insert(found.versionOf(read).id);
  for (const VersionId id : named)
    DEMAND(releasedAndRead_.contains(id), "H3: the audit invents a read of {}", nameOfVersion(id));
  for (const VersionId id : releasedAndRead_)
    DEMAND(joined_ || named.contains(id), "H3: the audit misses a read of {}", nameOfVersion(id));
  return named.size();
}

}  // namespace tranca::workspace::simulation
