#pragma once

#include "tranca/workspace/locks/demand.hpp"

namespace tranca::workspace {

struct Context;

/// G8: what one holder has of the part of a dataset that someone asks for.
struct RegionOffer {
  Hold hold;  ///< One of the holder's, to name it by.
  std::vector<Region> regions;
};

/// X1. Nothing if nobody else derives there. Throws `invalid_request` if several do, and `lock_conflict` for
/// the grant of less than a whole lock.
std::optional<RegionOffer> findRegionOffer(Context& context, TransactionId requester, const Target& target,
                                           Permit operation);

}  // namespace tranca::workspace
