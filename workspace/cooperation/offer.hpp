#pragma once

#include <vector>

#include "tranca/workspace/locks/demand.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// X1-X3: who has an object that a requester wants, and what goes with it.
class Offer {
 public:
  /// Throws `not_held`.
  Offer(Context& context, TransactionId requester, const Target& target, Permit operation);

  TransactionId holder() const { return holder_; }
  /// The target first.
  const std::vector<ObjectId>& objects() const { return objects_; }
  /// G8: unless empty, only these parts of the one object are offered.
  const std::vector<Region>& regions() const { return regions_; }

  /// X3, X6: throws `on_loan`, or `lock_conflict` for a released object.
  void requireAvailable() const;
  /// X2: throws `not_permitted`, and tells those who refuse.
  void requirePermitted() const;
  /// Logs that the operation took place.
  Event& log(EventType type) const;

 private:
  /// A transaction whose permits stand in the way.
  struct Objection {
    TransactionId by;
    ObjectId object;
    bool inside = false;  ///< It is the `permitsInside` of a group that contains both.
  };

  std::optional<TransactionId> deepestDeriver(ObjectId object) const;
  std::optional<TransactionId> willingReader(ObjectId object) const;
  std::vector<Objection> objections(TransactionId holder, const std::vector<ObjectId>& objects) const;
  bool permits(TransactionId transaction, ObjectId object) const;
  void addTree();

  Context& context_;
  TransactionId requester_;
  Permit operation_;
  TransactionId holder_;
  std::vector<ObjectId> objects_;
  std::vector<Region> regions_;
  std::optional<Hold> regionHold_;
};

}  // namespace tranca::workspace
