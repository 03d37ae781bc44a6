#include "tranca/workspace/publishing/promotion.hpp"

#include "tranca/workspace/publishing/changes.hpp"
#include "tranca/workspace/publishing/datasets.hpp"
#include "tranca/workspace/view/equivalence.hpp"

namespace tranca::workspace {

Promotion::Promotion(Context& context, const TransactionRecord& transaction, std::string message)
    : context_(context),
      transaction_(transaction),
      message_(std::move(message)),
      parent_(context.store, workspaceOf(transaction.parent)) {}

versioning::CheckInId Promotion::checkIn() {
  if (!checkIn_) {
    if (!transaction_.parent) result_.commit = CommitNumber{context_.store.log.lastCommit().value + 1};
    checkIn_ = context_.store.log.insertCheckIn(result_.commit, context_.now, transaction_.owner,
                                                transaction_.id, message_);
  }
  return *checkIn_;
}

Promotion::Moved Promotion::move(Head head) {
  Store& store = context_.store;
  if (!transaction_.parent && !store.layers.of(head.object()).empty()) head = renumbered(context_, head);
  const auto id = checkIn();
  Moved moved{head.object(), versionsUnder(store, head)};
  for (const VersionId version : moved.versions) {
    store.versions.checkIn(version, parent_.workspace(), id, result_.commit);
    if (version != head.version) logged_.push_back({version, store.versions.pathOf(version)});
  }
  moved.shrank = moveRemovals(store, moved.object, head.workspace, parent_.workspace(), result_.commit) ||
                 head.deleted();
  result_.versions.push_back({head.version, store.versions.pathOf(head.version), head.deleted()});
  logged_.push_back(result_.versions.back());

  store.heads.erase(head);
  context_.locks.erase(transaction_.id, moved.object, Basis::change);
  context_.locks.erase(transaction_.id, moved.object, Basis::released);
  placeHead(head);
  return moved;
}

void Promotion::move(const std::vector<Changeset>& changesets) {
  for (const Changeset& changeset : changesets) {
    const auto id = checkIn();
    context_.store.changesets.checkIn(changeset.changeset, parent_.workspace(), id, result_.commit);
    const auto isIt = [&](const MovedVersion& version) { return version.id.object == changeset.object; };
    if (std::ranges::none_of(result_.versions, isIt)) noteFeatureChanges(changeset.object);
  }
}

void Promotion::noteFeatureChanges(ObjectId dataset) {
  auto& versions = context_.store.versions;
  Version version = parent_.last(dataset).value();
  if (result_.commit && !version.deleted) {
    version = {.id = versions.nextVersion(dataset),
               .state = std::move(version.state),
               .author = transaction_.owner,
               .created = context_.now,
               .transaction = transaction_.id};
    versions.insert(version);
    versions.checkIn(version.id, publicWorkspace, checkIn(), result_.commit);
    context_.store.heads.publish(Head::of(version, publicWorkspace), *result_.commit);
  }
  result_.versions.push_back({version.id, version.state.path.text(), version.deleted});
  logged_.push_back(result_.versions.back());
}

void Promotion::placeHead(Head head) {
  head.workspace = parent_.workspace();
  if (!transaction_.parent) return context_.store.heads.publish(head, *result_.commit);
  const TransactionId group = *transaction_.parent;
  context_.store.heads.put(head);
  if (context_.locks.find(group, head.object(), Basis::change) == nullptr) {
    context_.locks.put(
        head.object(),
        {.holder = group, .basis = Basis::change, .mode = Mode::derive, .since = context_.now});
  }
  dropHeadIfUnchanged(context_, context_.hierarchy.record(group), head.object());
}

void Promotion::moveLinks() {
  auto& links = context_.store.links;
  for (const LinkId id : links.removalsIn(transaction_.workspace())) {
    checkIn();
    links.eraseRemoval(id, transaction_.workspace());
    if (links.find(id)->link.workspace != parent_.workspace()) {
      links.insertRemoval(id, parent_.workspace());
    } else {
      result_.commit ? links.markRemoved(id, *result_.commit) : links.erase(id);
    }
  }
  for (const auto& stored : links.in(transaction_.workspace())) {
    const Link& link = stored.link;
    if (!parent_.holds(link.a) || !parent_.holds(link.b)) continue;
    // Links need no lock, so someone else may have checked the same one in.
    if (linkBetween(parent_, link.a, link.b)) {
      links.erase(link.id);
    } else {
      checkIn();
      links.move(link.id, parent_.workspace(), result_.commit);
    }
  }
}

Event& Promotion::log() {
  Event& event = context_.log(EventType::checkin, transaction_.id);
  event.facts["into"] = toString(parent_.workspace());
  event.commit = result_.commit;
  event.message = message_;
  event.versions = std::move(logged_);
  event.confidants = {parent_.workspace(), transaction_.workspace()};
  return event;
}

}  // namespace tranca::workspace
