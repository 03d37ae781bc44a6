#pragma once

#include <set>
#include <vector>

#include "tranca/workspace/writing/integrity.hpp"

namespace tranca::workspace {

/// P3: finds what is wrong in a view after changes moved into or out of it. Moves are made first and tested
/// afterwards; a refusal undoes them.
class Wholeness {
 public:
  /// With pending work counted, the tests are those of a write (O7, C2, C8).
  Wholeness(const View& view, Pending pending) : view_(view), pending_(pending) {}

  /// The object's current version has its path to itself, and uses nothing that is deleted.
  void testCurrent(ObjectId object);
  /// The references of a version that is current, or may become so.
  void testNewest(const Version& version);
  /// The references of any version of the history resolve.
  void testVersion(VersionId id);
  /// Nothing depends on what the view lacks of the object.
  void testUsers(ObjectId object);

  /// The other objects that take part in the faults found so far.
  const std::set<ObjectId>& culprits() const { return culprits_; }

 private:
  bool resolves(const Component& component) const;

  const View& view_;
  Pending pending_;
  std::set<ObjectId> culprits_;
};

}  // namespace tranca::workspace
