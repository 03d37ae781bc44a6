#pragma once

#include <span>

#include "tranca/workspace/gis/footprint.hpp"
#include "tranca/workspace/locks/demand.hpp"
#include "tranca/workspace/request/hierarchy.hpp"

namespace tranca::workspace {

/// G3, G4: the part of Holders that knows the inside of datasets. A transaction holds the regions that it
/// checked out, each feature of which it has a row that is not checked in, and each layer whose schema it
/// changed. All of that is read from the database, since there can be millions.
class RegionHolders {
 public:
  explicit RegionHolders(Hierarchy& hierarchy) : hierarchy_(hierarchy), store_(hierarchy.store()) {}

  /// The holds on regions that are in the way of `demands`, which are of one layer. Every holder in the way
  /// is named, but with only a few of its features.
  std::vector<Hold> blocking(TransactionId requester, std::span<const RegionDemand> demands);
  /// G4: whether one transaction's region has anything in common with another's in the same layer.
  bool overlap(LayerId layer, TransactionId a, const Region& ofA, TransactionId b, const Region& ofB);

  /// What the transaction itself holds: its locks, then up to `limit` changed features of each layer that
  /// those do not cover.
  std::vector<Hold> heldBy(TransactionId holder, ObjectId object, std::size_t limit = SIZE_MAX);
  /// The transactions that hold anything in a dataset.
  std::set<TransactionId> holdersIn(ObjectId object);
  /// X2: what the transaction's own derive locks on regions that overlap `region` all permit, if it has any.
  /// `around` must permit it too if the region reaches beyond those locks.
  std::optional<Permits> permitsOf(TransactionId holder, ObjectId object, const Region& region,
                                   Permits around = Permits::all());

 private:
  Hierarchy& hierarchy_;
  Store& store_;
};

}  // namespace tranca::workspace
