#include "tranca/workspace/view/view.hpp"

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/workspace/view/lens.hpp"

namespace tranca::workspace {

using versioning::Direction;
using versioning::Placement;

View::View(Store& store, WorkspaceId workspace, Overlays overlays)
    : store_(&store), chain_{workspace}, overlays_(overlays) {
  while (chain_.back() != publicWorkspace) {
    chain_.push_back(workspaceOf(store.transactions.parentOf(transactionOf(chain_.back()))));
  }
}

View::View(Store& store, CommitNumber at) : store_(&store), chain_{publicWorkspace}, at_(at) {}

View View::through(std::shared_ptr<const Lens> lens) const {
  View view = *this;
  view.lens_ = std::move(lens);
  return view;
}

std::string View::title() const { return lens_ ? lens_->title() : "Workspace " + toString(workspace()); }

std::size_t View::distance(WorkspaceId workspace) const {
  return static_cast<std::size_t>(std::find(chain_.begin(), chain_.end(), workspace) - chain_.begin());
}

std::optional<Head> View::head(ObjectId object) const {
  if (lens_) return lens_->head(object);
  if (at_) return store_->heads.publicAt(object, *at_);
  std::optional<Head> nearest;
  for (Head& head : store_->heads.of(object)) {
    if (head.heldAs != HeldAs::own) {
      if (overlays_ == Overlays::shown && head.workspace == workspace()) return std::move(head);
    } else if (distance(head.workspace) < (nearest ? distance(nearest->workspace) : chain_.size())) {
      nearest = std::move(head);
    }
  }
  return nearest;
}

bool View::shows(const Head& head) const {
  if (!includes(head.workspace)) return false;
  if (workspace() == publicWorkspace) return true;
  const auto shown = this->head(head.object());
  return shown && shown->workspace == head.workspace && shown->heldAs == head.heldAs;
}

bool View::isPending(const Head& head) const {
  return head.counts && (head.heldAs != HeldAs::own || !includes(head.workspace));
}

std::vector<Head> View::list(const std::string& text, const versioning::PathPosition& first,
                             std::size_t limit, Match match) const {
  std::vector<Head> heads;
  visit(text, first, match, [&](const Head& head) {
    heads.push_back(head);
    return heads.size() < limit;
  });
  return heads;
}

void View::visit(const std::string& text, const versioning::PathPosition& first, Match match,
                 const versioning::HeadStore::Visitor& visitor) const {
  const auto step = [&](const Head& head) {
    if (match == Match::whole ? head.key != text : !head.key->starts_with(text)) return false;
    return (!lens_ && !shows(head)) || visitor(head);
  };
  const auto start = std::max(first, versioning::PathPosition{text});
  if (lens_) return lens_->scan(start, step);
  at_ ? store_->heads.scanAt(start, *at_, step) : store_->heads.scan(start, step);
}

Version View::versionOf(const Head& head) const {
  Version version = store_->versions.get(head.version);
  version.deleted = head.deleted();
  if ((at_ || lens_) && version.removedIn > at_) version.status = Status::effective;
  if (head.heldAs != HeldAs::own && !inHistory(Placement::of(version))) {
    // An overlay can point at a version of another workspace, whose fate is no concern of this one.
    version.status = Status::temporary;
    version.message.reset();
    version.discarded.reset();
  }
  version.heldAs = head.heldAs;
  return version;
}

std::optional<Version> View::last(ObjectId object) const {
  const auto found = head(object);
  if (!found) return std::nullopt;
  return versionOf(*found);
}

Version View::current(ObjectId object) const {
  auto version = last(object);
  if (!version) refuseUnknown(*this, object);
  if (version->deleted) {
    refuse(ErrorCode::notFound, "'{}' ({}) is deleted. Its versions can still be read by number.",
           version->state.path.text(), toString(object));
  }
  return std::move(*version);
}

bool View::isCurrent(VersionId id) const {
  const auto found = head(id.object);
  return found && !found->deleted() && found->version == id;
}

bool View::isRemoved(VersionId id) const {
  if (workspace() == publicWorkspace) return false;
  const auto removers = store_->versions.removers(id);
  return std::any_of(removers.begin(), removers.end(), [&](WorkspaceId by) { return includes(by); });
}

bool View::holds(const Placement& placement) const {
  if (placement.heldAs != HeldAs::own || !includes(placement.workspace)) return false;
  if (lens_ && !lens_->covers(placement.id.object)) return false;
  if (at_) return placement.commit <= at_ && (!placement.removedIn || placement.removedIn > at_);
  return placement.live() && !isRemoved(placement.id);
}

bool View::holds(VersionId id) const {
  const auto placement = store_->versions.placement(id);
  return placement && holds(*placement);
}

bool View::inHistory(const Placement& placement) const {
  if (holds(placement)) return true;
  return !at_ && placement.status == Status::released &&
         includes(workspaceOf(store_->transactions.parentOf(transactionOf(placement.workspace))));
}

std::optional<Version> View::find(VersionId id) const {
  const auto shown = head(id.object);
  if (shown && shown->version == id) return versionOf(*shown);
  auto version = store_->versions.find(id);
  if (!version) return std::nullopt;
  const Placement placement = Placement::of(*version);
  if (!inHistory(placement) && !(lens_ && lens_->retains(placement))) return std::nullopt;
  if (version->status == Status::removed) version->status = Status::effective;  // Removed after `at_`.
  return version;
}

std::vector<VersionId> View::history(VersionId from, Direction direction, std::size_t limit) const {
  std::vector<VersionId> ids;
  store_->versions.scan(from, direction, [&](const Placement& placement) {
    if (inHistory(placement)) ids.push_back(placement.id);
    return ids.size() < limit;
  });
  return ids;
}

std::optional<Version> View::released(ObjectId object) const {
  if (lens_ && !lens_->follows(object)) return std::nullopt;
  for (const Head& head : store_->heads.of(object)) {
    if (head.heldAs != HeldAs::own || includes(head.workspace)) continue;
    auto version = store_->versions.get(head.version);
    if (version.status == Status::released && inHistory(Placement::of(version))) return version;
  }
  return std::nullopt;
}

std::optional<Version> View::resolve(const Component& component) const {
  if (component.version) return find({component.object, *component.version});
  auto version = last(component.object);
  return version ? version : released(component.object);
}

Version View::withNeighbours(Version version) const {
  if (version.id.number > VersionNumber{1}) {
    for (const VersionId older : history(version.id, Direction::older, 1)) version.previous = older.number;
  }
  for (const VersionId newer : history(version.id, Direction::newer, 1)) version.next = newer.number;
  return version;
}

void refuseUnknown(const View& view, ObjectId object) {
  refuse(ErrorCode::notFound, "{} has no object {}. List its objects to find the id.", view.title(),
         toString(object));
}

}  // namespace tranca::workspace
