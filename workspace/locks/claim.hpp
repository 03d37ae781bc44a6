#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// L7: a check-out in two steps. Constructing it prepares every item and changes nothing.
class Claim {
 public:
  /// Throws `not_found` or `stale_version`.
  Claim(Context& context, TransactionId requester, const std::vector<Item>& items);

  /// Empty if the requester has it all already.
  const Demand& demand() const { return demand_; }
  /// Takes the locks, which the caller has found free.
  std::vector<GrantedItem> confirm();

 private:
  struct Prepared {
    Item item;
    Version version;
    std::vector<ObjectId> cover;
    std::optional<RegionDemand> region;  ///< In place of a cover.
  };

  Version versionFor(const Item& item) const;
  RegionDemand regionFor(const Item& item, const Version& version) const;
  void take(const Item& item, ObjectId object);
  GrantedItem confirmRegion(const Prepared& prepared);

  Context& context_;
  TransactionId requester_;
  std::vector<Prepared> prepared_;
  Demand demand_;
};

/// T10: logs a grant of locks. `objects` are those that are new or stronger.
void logLocks(Context& context, TransactionId holder, const std::vector<GrantedItem>& items,
              const std::vector<ObjectId>& objects);
/// L8
[[noreturn]] void refuseStale(const Version& current, VersionNumber stated);
/// L7: the `lock_conflict` that names the deepest of `holds`, and then the `queued` requests.
Error conflictOf(Context& context, const std::vector<Hold>& holds, const std::vector<LockEntry>& queued);
/// Throws it.
[[noreturn]] void refuseConflict(Context& context, const std::vector<Hold>& holds,
                                 const std::vector<LockEntry>& queued = {});

}  // namespace tranca::workspace
