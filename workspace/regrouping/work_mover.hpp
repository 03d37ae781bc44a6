#pragma once

#include <set>
#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// S1, S2: moves locks and changes from a transaction to a sibling, as they are. It tests nothing.
class WorkMover {
 public:
  WorkMover(Context& context, const TransactionRecord& from, const TransactionRecord& to)
      : context_(context), from_(from), to_(to) {}

  /// The object's lock and change, but nothing inside a dataset. Returns whether there was any.
  bool move(ObjectId object);
  void move(Changeset changeset);
  void move(versioning::RegionLock lock);
  void moveLinkRemoval(LinkId link);

  /// All of which anything moved, ascending.
  std::vector<ObjectId> objects() const { return {objects_.begin(), objects_.end()}; }
  /// Those whose head moved.
  const std::vector<ObjectId>& changed() const { return changed_; }
  const std::vector<VersionId>& versions() const { return versions_; }

 private:
  bool moveLocks(ObjectId object);
  Terms handedOver(Terms terms) const;

  Context& context_;
  const TransactionRecord& from_;
  const TransactionRecord& to_;
  std::set<ObjectId> objects_;
  std::vector<ObjectId> changed_;
  std::vector<VersionId> versions_;
};

}  // namespace tranca::workspace
