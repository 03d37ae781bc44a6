#pragma once

#include <vector>

#include "tranca/workspace/locks/demand.hpp"

namespace tranca::workspace {

/// A release logs no more of its regions than this.
inline constexpr std::size_t regionsInAnEvent = 100;

struct Context;

// G3: taking and giving up locks on parts of datasets. Whoever takes one has found it free.

/// Whether the transaction's own locks cover the demand already.
bool holdsRegion(Context& context, TransactionId holder, const RegionDemand& demand);
/// L2: never weakens a lock. Returns the terms as they are then.
versioning::Terms takeRegion(Context& context, TransactionId holder, const RegionDemand& demand,
                             std::optional<Permits> permits = std::nullopt);
/// Takes a lock on each feature that the holder has changed and that its locks do not cover, so that it stays
/// locked after a check-in.
void lockChangedFeatures(Context& context, TransactionId holder, ObjectId object);

/// The holder's locks in the datasets that the targets cover, and those that overlap a target's region.
std::vector<versioning::RegionLock> regionLocksOf(Context& context, TransactionId holder,
                                                  const std::vector<Target>& targets);
std::vector<versioning::RegionLock> allRegionLocksOf(Context& context, TransactionId holder);
/// Changed features stay locked.
void releaseRegions(Context& context, TransactionId holder, const std::vector<versioning::RegionLock>& locks);

/// X2: the locks that take a permit for `target`. Where the holder has the part only through its whole layer
/// or dataset, the part gets a lock of its own, so that the permit goes no further than it.
std::vector<versioning::RegionLock> regionLocksToPermit(Context& context, TransactionId holder,
                                                        const Target& target);

}  // namespace tranca::workspace
