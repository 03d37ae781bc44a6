#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/gis/feature.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/time.hpp"

namespace tranca {

/// One of `users` must approve a change at or below `path`, or to a part of an assembly there.
struct Responsibility {
  std::string path;  ///< Of an object or a folder. "" is the whole project.
  std::vector<UserName> users;
};

/// R1: what a check-in needs to enter a workspace.
struct ReviewPolicy {
  int approvals = 0;
  std::vector<Responsibility> responsible;

  bool off() const { return approvals == 0 && responsible.empty(); }
};

/// A version or changeset, and how far it was written.
template <class IdType>
struct Stamp {
  IdType id;
  std::int64_t revision = 0;
  bool operator==(const Stamp&) const = default;
};

/// All that a check-in would move of one object.
struct ProposedChange {
  ObjectId object;
  std::optional<VersionNumber> head;  ///< Absent if only features changed.
  bool deleted = false;
  std::vector<Stamp<VersionNumber>> versions;  ///< Oldest first.
  std::vector<VersionNumber> removed;          ///< C7
  std::vector<Stamp<ChangesetId>> changesets;
  bool operator==(const ProposedChange&) const = default;
};

struct ProposedLink {
  VersionId a;
  VersionId b;
  bool removed = false;
  bool operator==(const ProposedLink&) const = default;
};

/// All that a check-in would move. It is equal to an earlier one only if nothing in it was written since.
struct Submission {
  std::vector<ProposedChange> changes;  ///< By object.
  std::vector<ProposedLink> links;
  bool operator==(const Submission&) const = default;

  bool empty() const { return changes.empty() && links.empty(); }
};

/// What people are shown of a ProposedChange.
struct ChangeLabel {
  std::string path;
  std::optional<std::string> oldPath;  ///< If renamed.
  std::optional<VersionNumber> base;   ///< The parent's version. Absent if the object is new there.
  bool dataset = false;
};

struct Approval {
  UserName user;
  Time time;
};

enum class ProposalState { open, accepted, withdrawn };
constexpr auto namesOf(ProposalState /*tag*/) { return words("open", "accepted", "withdrawn"); }

/// R2. A transaction has at most one that is open.
struct Proposal {
  ProposalId id;
  TransactionId transaction;
  WorkspaceId into;
  ProposalState state = ProposalState::open;
  int round = 1;  ///< Rises whenever other changes are proposed.
  Time proposed;
  std::string message;
  bool everything = true;  ///< Else only the objects of `submission`.
  Submission submission;
  std::vector<ChangeLabel> labels;  ///< One for each change.
  std::vector<UserName> authors;    ///< With the proposer: those who may not approve.
  std::vector<Approval> approvals;
  std::optional<CommitNumber> commit;
};

struct Comment {
  CommentId id;
  UserName author;
  Time time;
  int round = 1;
  std::optional<ObjectId> object;
  std::string text;
};

}  // namespace tranca
