#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/model/gis/feature.hpp"
#include "tranca/model/lock_mode.hpp"

// What a working folder remembers between commands.
namespace tranca::client {

/// A version, as far as a file on disk is compared with it.
struct Base {
  VersionNumber version;
  std::optional<Content> content;  ///< A version without content is an empty file on disk.

  bool operator==(const Base&) const = default;
};

/// G3: a lock of the folder's transaction on part of a dataset.
struct RegionLock {
  Region region;
  Mode mode = Mode::derive;
  Permits permits;

  bool operator==(const RegionLock&) const = default;
};

/// What the folder's transaction has of a dataset. The features' bases are in the dataset's Ledger.
struct DatasetHolding {
  std::vector<RegionLock> locks;
  std::vector<HeldRegion> lent;  ///< Copied or borrowed.
  bool featuresSaved = false;    ///< Such changes make no new version until they reach public.

  bool operator==(const DatasetHolding&) const = default;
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

  std::optional<DatasetHolding> dataset;  ///< Set for a dataset, whose file is a GeoPackage (G11).

  /// Makes `version` the base. Leaves `path` alone: that changes when the file moves.
  void adopt(const RemoteVersion& version);
  void markCheckedIn();
  bool writable() const;
  std::span<const RegionLock> regionLocks() const {
    return dataset ? std::span(dataset->locks) : std::span<const RegionLock>{};
  }
  /// Whether the transaction has a lock on it or on a region of it.
  bool locked() const { return lock || !regionLocks().empty(); }
  /// Whether one of those locks does not permit this.
  bool withholds(Permit permit) const;
  /// Whether it or a region of it is copied or borrowed.
  bool lent() const { return heldAs != HeldAs::own || (dataset && !dataset->lent.empty()); }
  bool hasSavedFeatures() const { return dataset && dataset->featuresSaved; }

  bool operator==(const Entry&) const = default;
};

/// How a folder that only reads chooses its versions of public.
struct Viewpoint {
  std::string parameter;  ///< "at", "baseline" or "environment", as in the API and the options of `clone`.
  std::string value;

  /// "commit 4", "baseline rev-a".
  std::string title() const { return (parameter == "at" ? "commit" : parameter) + ' ' + value; }
};

struct State {
  std::string server;   ///< Its URL.
  std::string lineage;  ///< The server's when the folder was made. All ids below mean something only in it.
  std::string project;
  std::optional<Viewpoint> viewpoint;  ///< Set in a folder that cannot write.
  /// Unless both are empty, the folder is limited to these, what they use, and what it has come to track.
  std::vector<ObjectId> onlyObjects;
  std::vector<std::string> onlyFolders;
  std::optional<Box> area;  ///< Datasets are limited to this, and to the areas that were held here.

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
