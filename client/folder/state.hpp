#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/model/lock_mode.hpp"

// What a working folder remembers between commands.
namespace tranca::client {

/// A version, as far as a file on disk is compared with it.
struct Base {
  VersionNumber version;
  std::optional<Content> content;  ///< A version without content is an empty file on disk.

  bool operator==(const Base&) const = default;
};

/// One tracked file.
struct Entry {
  ObjectId object;
  std::string path;  ///< As spelt on disk, which for a file added here need not be NFC.
  /// The version that the file came from or was last saved as. Every write states it, so an edit cannot
  /// replace a version that its author never had.
  Base base;
  Stamp stamp;               ///< While the file has this stamp, it has the content of `base`.
  std::optional<Mode> lock;  ///< What the folder's transaction holds,
  Permits permits;           ///< and what it permits.
  HeldAs heldAs = HeldAs::own;
  bool released = false;  ///< T6: by this transaction, or by another and checked out here to be read.

  bool saved = false;    ///< `base` is not yet checked in.
  bool written = false;  ///< While `saved`: it has bytes that came from this folder.
  /// While `saved`: what an abort goes back to. Nothing for a file that only the transaction has.
  std::optional<Base> checkedIn;
  std::string checkedInPath;

  /// Makes `version` the base. Leaves `path` alone: that changes when the file moves.
  void adopt(const RemoteVersion& version);
  void markCheckedIn();
  bool writable() const { return heldAs != HeldAs::own || (lock == Mode::derive && !released); }

  bool operator==(const Entry&) const = default;
};

struct State {
  std::string server;  ///< Its URL.
  std::string project;
  std::optional<CommitNumber> at;  ///< Set in a folder that shows public as it was, and cannot write.
  /// Unless both are empty, the folder is limited to these, what they use, and what it has come to track.
  std::vector<ObjectId> onlyObjects;
  std::vector<std::string> onlyFolders;

  /// The group whose workspace the folder follows between transactions, and in which the next one begins.
  std::optional<TransactionId> group;
  std::optional<TransactionId> transaction;
  /// A transaction that was aborted from elsewhere, until the user has met that fact.
  std::optional<TransactionId> interrupted;

  std::map<ObjectId, Entry> entries;
  std::map<ObjectId, std::string> deleted;  ///< The paths of deletions that are not yet checked in.

  EventSeq seenEvents;               ///< How far the project's log has been read for notices.
  std::vector<std::string> notices;  ///< Events that concern the transaction and still matter, as JSON.

  /// The workspace that the folder shows.
  WorkspaceId workspace() const { return workspaceOf(transaction ? transaction : group); }
};

}  // namespace tranca::client
