#pragma once

#include <map>
#include <set>

#include "tranca/workspace/locks/lock_table.hpp"
#include "tranca/workspace/project.hpp"

namespace tranca::workspace::simulation {

/// A rule or promise that does not hold.
struct Violation : std::runtime_error {
  using std::runtime_error::runtime_error;
};

#define DEMAND(condition, ...) \
  if (!(condition)) throw Violation(fmt::format(__VA_ARGS__))

inline std::string nameOfVersion(VersionId id) {
  return fmt::format("{}@{}", toString(id.object), id.number.value);
}

/// All of a project but its log, straight from the tables. Its questions are answered by brute force, and
/// share no code with the library's views.
struct Snapshot {
  struct Txn {
    std::string kind;
    TransactionState state{};
    std::optional<TransactionId> parent;
    UserName owner;
    Permits permits;
    Permits inside;
    Phase phase{};
    std::set<UserName> members;
    bool group() const { return kind == "group"; }
    bool operator==(const Txn&) const = default;
  };
  struct Stored {
    WorkspaceId workspace;
    Status status{};
    HeldAs heldAs{};
    bool sealed = false;
    UserName author;
    std::string path;
    const State* state = nullptr;  ///< Attributes and components. Equal states have one address.
    bool live() const { return status != Status::discarded && status != Status::removed; }
    bool operator==(const Stored&) const = default;
  };
  struct Pointer {
    VersionId version;
    bool deleted = false;
    bool operator==(const Pointer&) const = default;
  };
  using Place = std::pair<WorkspaceId, ObjectId>;
  /// All that a reader sees of a version.
  struct Sight {
    const State* state = nullptr;
    std::string path;

    bool operator==(const Sight&) const = default;
  };

  /// What one workspace itself has of an object.
  struct Change {
    Pointer head;
    std::vector<std::pair<VersionId, Sight>> versions;
    std::set<VersionId> removed;

    bool operator==(const Change&) const = default;
  };

  using Cargo = std::map<ObjectId, Change>;

  struct Lent {
    TransactionId lender;
    TransactionId borrower;
    bool operator==(const Lent&) const = default;
  };

  Snapshot() = default;
  Snapshot(versioning::Database& database, const LockTable& table);
  bool operator==(const Snapshot&) const = default;

  /// From the workspace up to public.
  std::vector<WorkspaceId> chain(WorkspaceId workspace) const;
  bool contains(WorkspaceId outer, WorkspaceId inner) const;
  bool contains(TransactionId outer, TransactionId inner) const {
    return contains(workspaceOf(outer), workspaceOf(inner));
  }
  std::vector<TransactionId> childrenOf(WorkspaceId workspace) const;
  /// Public, and those of the active transactions.
  std::vector<WorkspaceId> workspaces() const;

  bool inHistory(WorkspaceId workspace, VersionId id) const;
  /// Oldest first.
  std::vector<VersionId> history(WorkspaceId workspace, ObjectId object) const;
  /// The nearest head on the way up, beneath copies and loans.
  std::optional<Pointer> newest(WorkspaceId workspace, ObjectId object) const;
  bool isCurrent(WorkspaceId workspace, VersionId id) const {
    return newest(workspace, id.object) == Pointer{id};
  }
  /// Nothing if the object is deleted or unknown there.
  std::optional<Sight> sight(WorkspaceId workspace, ObjectId object) const;
  /// What a check-in of everything would move, but for links.
  Cargo cargo(WorkspaceId workspace) const;
  /// C1: every version that the references of `root` reach.
  std::set<VersionId> beneath(WorkspaceId workspace, VersionId root) const;
  /// L2
  std::set<ObjectId> cover(WorkspaceId workspace, const Target& target) const;

  std::map<TransactionId, Txn> transactions;
  std::vector<TransactionId> active;
  std::vector<ObjectId> objects;
  std::map<VersionId, Stored> versions;
  std::map<Place, Pointer> heads;
  std::map<Place, std::pair<VersionId, HeldAs>> overlays;
  std::set<std::pair<VersionId, WorkspaceId>> removals;
  std::map<LinkId, WorkspaceId> links;
  std::set<std::pair<LinkId, WorkspaceId>> linkRemovals;
  std::map<LoanId, Lent> loans;
  std::map<RequestId, TransactionId> waiting;
  std::set<std::pair<ObjectId, Terms>> locks;
  std::vector<TransactionId> committers;  ///< Of each commit, from the first on.
  std::set<std::pair<TransactionId, std::string>> savepoints;
  std::set<WorkspaceId> reviewed;                 ///< Have had a policy set.
  std::map<TransactionId, ProposalId> proposals;  ///< The open ones.
  std::vector<std::string> paperwork;  ///< Savepoints, policies and open proposals, as they are stored.
};

}  // namespace tranca::workspace::simulation
