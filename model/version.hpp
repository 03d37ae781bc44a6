#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/path.hpp"
#include "tranca/model/time.hpp"

namespace tranca {

/// C1: static if it has a version, else dynamic.
struct Component {
  ObjectId object;
  std::optional<VersionNumber> version;
  std::int64_t quantity = 1;

  bool operator==(const Component&) const = default;
};

/// O3
struct State {
  Path path;
  std::string attributes = "{}";  ///< A JSON object with sorted keys, so that equal text is equal value.
  std::optional<Content> content;
  std::vector<Component> components;
  bool dataset = false;  ///< G1: it has layers in place of content, all its life.

  bool operator==(const State&) const = default;
};

/// O4
enum class Status { temporary, released, effective, discarded, removed };
constexpr auto namesOf(Status /*tag*/) {
  return words("temporary", "released", "effective", "discarded", "removed");
}

/// Whether a version belongs to the history, or only overlays a view (X4, X5).
enum class HeldAs { own, copy, loan };
constexpr auto namesOf(HeldAs /*tag*/) { return words("own", "copy", "loan"); }

struct Version {
  VersionId id;
  WorkspaceId workspace;  ///< Where it lives: a check-in moves it up.
  Status status = Status::temporary;
  HeldAs heldAs = HeldAs::own;
  bool sealed = false;        ///< O5
  std::int64_t revision = 1;  ///< Counts the writes to this version.
  State state;
  UserName author;
  Time created;
  TransactionId transaction;           ///< In which it was written.
  std::optional<std::string> message;  ///< Of its first check-in.
  std::optional<CommitNumber> commit;  ///< That made it public.
  std::optional<CommitNumber> removedIn;
  std::optional<Time> discarded;

  // The rest depends on the view through which the version was read.
  bool deleted = false;
  std::optional<VersionNumber> previous;
  std::optional<VersionNumber> next;

  /// Neither discarded nor removed.
  bool live() const { return status != Status::discarded && status != Status::removed; }
  /// Changes with every write. Quoted, as HTTP wants it.
  std::string etag() const {
    return '"' + toString(id.object) + '.' + std::to_string(id.number.value) + '.' +
           std::to_string(revision) + '"';
  }
};

/// What a check-in moved: the newest state of one object.
struct MovedVersion {
  VersionId id;
  std::string path;
  bool deleted = false;
};

/// W3
struct Commit {
  CommitNumber number;
  Time time;
  UserName author;
  TransactionId transaction;
  std::string message;
};

/// C5
struct Link {
  LinkId id;
  VersionId a;
  VersionId b;
  WorkspaceId workspace;  ///< Where it lives: a check-in moves it up.

  // The rest depends on the view through which the link was read.
  bool stale = false;  ///< C6
  std::string pathA;
  std::string pathB;
};

}  // namespace tranca
