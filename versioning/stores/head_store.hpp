#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/version.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Names an object's current version in one workspace. Public has a head for every object; any other
/// workspace has one for each object that it changed, and one for each copy or borrowed object.
struct Head {
  VersionId version;
  WorkspaceId workspace;
  HeldAs heldAs = HeldAs::own;
  std::optional<std::string> key;  ///< Of the path; absent if the object is deleted.
  bool assembly = false;           ///< Has components: spares a walk the reading of every leaf.
  bool counts = true;              ///< False for what can never be checked in: a copy, an unwritten loan.
  std::optional<LoanId> loan;

  static Head of(const Version& version, WorkspaceId workspace);
  ObjectId object() const { return version.object; }
  bool deleted() const { return !key; }
};

/// A place in the order of paths. The object breaks ties, which copies can cause.
struct PathPosition {
  std::string key;
  ObjectId object;

  auto operator<=>(const PathPosition&) const = default;
};

class HeadStore {
 public:
  using Visitor = std::function<bool(const Head&)>;

  explicit HeadStore(Database& database) : database_(database) {}

  /// Inserts or replaces, outside public.
  void put(const Head& head);
  /// Makes `head` public from `commit` on, and keeps the one it replaces for reads at earlier commits.
  void publish(const Head& head, CommitNumber commit);
  void erase(const Head& head);

  /// In all workspaces. There are few, as only the holders of a derive lock have one.
  std::vector<Head> of(ObjectId object);
  std::optional<Head> find(ObjectId object, WorkspaceId workspace);
  /// Ordered by object; not for public.
  std::vector<Head> changesIn(WorkspaceId workspace);
  std::vector<Head> overlaysIn(WorkspaceId workspace);
  std::size_t countChangesIn(WorkspaceId workspace);
  std::optional<Head> publicAt(ObjectId object, CommitNumber commit);

  /// Visits the undeleted heads of all workspaces in path order, from `first` on, while `visit` is true.
  void scan(const PathPosition& first, const Visitor& visit);
  /// Likewise the public heads as they were at `commit`.
  void scanAt(const PathPosition& first, CommitNumber commit, const Visitor& visit);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
