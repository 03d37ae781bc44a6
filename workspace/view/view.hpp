#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/version.hpp"
#include "tranca/versioning/store.hpp"

namespace tranca::workspace {

using versioning::Head;
using versioning::Store;

/// W2: what a workspace shows. It is live: it caches nothing but the way up to public.
class View {
 public:
  /// Whether the workspace's copies and borrowed objects overlay the view (X4).
  enum class Overlays { hidden, shown };

  View(Store& store, WorkspaceId workspace, Overlays overlays = Overlays::hidden);
  /// W3: the public workspace as it was.
  View(Store& store, CommitNumber at);

  Store& store() const { return *store_; }
  WorkspaceId workspace() const { return chain_.front(); }
  std::optional<CommitNumber> at() const { return at_; }
  /// Whether `workspace` is this one or on the way up from it.
  bool includes(WorkspaceId workspace) const { return distance(workspace) < chain_.size(); }

  /// Which version is current, or was when the object was deleted.
  std::optional<Head> head(ObjectId object) const;
  bool shows(const Head& head) const;
  /// W4: whether `head` is pending work for a writer here.
  bool isPending(const Head& head) const;
  /// The heads of undeleted objects from `first` on, in order, while their keys start with `prefix`.
  std::vector<Head> list(const std::string& prefix, const versioning::PathPosition& first,
                         std::size_t limit) const;

  /// The version of head(): marked if the object is deleted.
  std::optional<Version> last(ObjectId object) const;
  /// Throws `not_found` for an object that is unknown here or deleted.
  Version current(ObjectId object) const;
  Version versionOf(const Head& head) const;

  /// Whether a version that is stored so belongs to the history here. Released ones count (T6).
  bool inHistory(const versioning::Placement& placement) const;
  /// A version of the history, or the overlay that is shown.
  std::optional<Version> find(VersionId id) const;
  /// The numbers in an object's history, ascending.
  std::vector<VersionNumber> history(ObjectId object) const;
  /// T6: the version that another transaction has released to this view.
  std::optional<Version> released(ObjectId object) const;
  /// C1, C9: nothing for a loose reference.
  std::optional<Version> resolve(const Component& component) const;
  /// Adds the neighbours in the history.
  Version withNeighbours(Version version) const;

 private:
  std::size_t distance(WorkspaceId workspace) const;
  bool isRemoved(VersionId id) const;
  std::optional<VersionNumber> neighbour(VersionId id, versioning::Direction direction) const;

  Store* store_;
  std::vector<WorkspaceId> chain_;  ///< From this workspace to public.
  Overlays overlays_ = Overlays::hidden;
  std::optional<CommitNumber> at_;
};

}  // namespace tranca::workspace
