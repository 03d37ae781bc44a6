#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/version.hpp"
#include "tranca/versioning/store.hpp"

namespace tranca::workspace {

using versioning::Head;
using versioning::Store;

class Lens;

/// W2: what a workspace shows. It is live: it caches nothing but the way up to public.
class View {
 public:
  /// Whether the workspace's copies and borrowed objects overlay the view (X4).
  enum class Overlays { hidden, shown };
  enum class Match { prefix, whole };

  View(Store& store, WorkspaceId workspace, Overlays overlays = Overlays::hidden);
  /// W3: the public workspace as it was.
  View(Store& store, CommitNumber at);
  /// This view with the current versions that `lens` chooses; for null, with its own. Only for reading.
  View through(std::shared_ptr<const Lens> lens) const;

  Store& store() const { return *store_; }
  WorkspaceId workspace() const { return chain_.front(); }
  std::optional<CommitNumber> at() const { return at_; }
  const Lens* lens() const { return lens_.get(); }
  /// "Workspace t4", to begin a message.
  std::string title() const;
  bool showsOverlays() const { return overlays_ == Overlays::shown; }
  /// Whether `workspace` is this one or on the way up from it.
  bool includes(WorkspaceId workspace) const { return distance(workspace) < chain_.size(); }

  /// Which version is current, or was when the object was deleted.
  std::optional<Head> head(ObjectId object) const;
  bool shows(const Head& head) const;
  /// W4: whether `head` is pending work for a writer here.
  bool isPending(const Head& head) const;
  /// The heads of the undeleted objects whose keys match `text`, in order from `first` on.
  std::vector<Head> list(const std::string& text, const versioning::PathPosition& first, std::size_t limit,
                         Match match) const;
  /// Likewise, one at a time, while `visitor` returns true.
  void visit(const std::string& text, const versioning::PathPosition& first, Match match,
             const versioning::HeadStore::Visitor& visitor) const;

  /// The version of head(): marked if the object is deleted.
  std::optional<Version> last(ObjectId object) const;
  /// Throws `not_found` for an object that is unknown here or deleted.
  Version current(ObjectId object) const;
  Version versionOf(const Head& head) const;

  /// Whether a version that is stored so belongs to the history here. Released ones count (T6).
  bool inHistory(const versioning::Placement& placement) const;
  /// Likewise, but only what lives here or above: what a reference or link can rely on.
  bool holds(const versioning::Placement& placement) const;
  bool holds(VersionId id) const;
  /// Whether this is the current version of an object that is not deleted.
  bool isCurrent(VersionId id) const;
  /// Whether this workspace or one above has a removal of it that is not yet public.
  bool isRemoved(VersionId id) const;
  /// A version of the history, or the overlay that is shown.
  std::optional<Version> find(VersionId id) const;
  /// The versions in an object's history beyond `from`, nearest first.
  std::vector<VersionId> history(VersionId from, versioning::Direction direction, std::size_t limit) const;
  /// T6: the version that another transaction has released to this view.
  std::optional<Version> released(ObjectId object) const;
  /// C1, C9: nothing for a loose reference.
  std::optional<Version> resolve(const Component& component) const;
  /// Adds the neighbours in the history.
  Version withNeighbours(Version version) const;

 private:
  std::size_t distance(WorkspaceId workspace) const;

  Store* store_;
  std::vector<WorkspaceId> chain_;  ///< From this workspace to public.
  Overlays overlays_ = Overlays::hidden;
  std::optional<CommitNumber> at_;
  std::shared_ptr<const Lens> lens_;
};

/// Throws `not_found` for an object that a view does not show.
[[noreturn]] void refuseUnknown(const View& view, ObjectId object);

}  // namespace tranca::workspace
