#include "tranca/workspace/review/submission.hpp"

#include <algorithm>
#include <map>

#include "tranca/workspace/publishing/changes.hpp"

namespace tranca::workspace {
namespace {

void describeHeadIn(ProposedChange& change, Store& store, const Head& head) {
  change.head = head.version.number;
  change.deleted = head.deleted();
  for (const VersionId id : versionsUnder(store, head))
    change.versions.push_back({id.number, store.versions.get(id).revision});
  change.removed = removalsOf(store, head.workspace, head.object());
}

/// C5: a link goes along once both its ends are in the parent.
std::vector<ProposedLink> linksGoingWith(Store& store, const TransactionRecord& transaction,
                                         const std::map<ObjectId, ProposedChange>& changes) {
  const View parent(store, workspaceOf(transaction.parent));
  const auto arrives = [&](VersionId end) {
    const auto change = changes.find(end.object);
    return parent.holds(end) ||
           (change != changes.end() &&
            std::ranges::count(change->second.versions, end.number, &Stamp<VersionNumber>::id) > 0);
  };
  std::vector<ProposedLink> links;
  for (const LinkId id : store.links.removalsIn(transaction.workspace())) {
    const Link link = store.links.find(id).value().link;
    links.push_back({link.a, link.b, true});
  }
  for (const auto& stored : store.links.in(transaction.workspace())) {
    if (arrives(stored.link.a) && arrives(stored.link.b)) links.push_back({stored.link.a, stored.link.b});
  }
  return links;
}

ChangeLabel labelOf(const View& view, const View& parent, ObjectId object) {
  const Version version = view.last(object).value();
  ChangeLabel label{.path = version.state.path.text(), .dataset = version.state.dataset};
  if (const auto before = parent.last(object); before && !before->deleted) {
    label.base = before->id.number;
    if (before->state.path != version.state.path) label.oldPath = before->state.path.text();
  }
  return label;
}

/// A deletion or removal in a group's workspace has no author of its own. It is whoever last checked the
/// object in from a workspace that writes.
void addRemovers(std::set<UserName>& authors, Store& store, const Submission& submission) {
  std::set<ObjectId> unexplained;
  for (const ProposedChange& change : submission.changes) {
    if (change.deleted || !change.removed.empty()) unexplained.insert(change.object);
  }
  if (unexplained.empty()) return;
  store.log.scan({.before = EventSeq{INT64_MAX}, .newestFirst = true, .types = {EventType::checkin}},
                 [&](const Event& event) {
                   const TransactionRecord from = store.transactions.get(event.transaction);
                   for (const MovedVersion& version : event.versions) {
                     if (!from.shared && unexplained.erase(version.id.object) > 0) authors.insert(from.owner);
                   }
                   return !unexplained.empty();
                 });
}

std::vector<UserName> authorsOf(Store& store, const TransactionRecord& transaction,
                                const Submission& submission) {
  std::set<UserName> authors{transaction.owner};
  for (const ProposedChange& change : submission.changes) {
    for (const auto& version : change.versions)
      authors.insert(store.versions.get({change.object, version.id}).author);
    for (const auto& changeset : change.changesets)
      authors.insert(store.changesets.find(changeset.id)->author);
  }
  if (transaction.shared) addRemovers(authors, store, submission);
  return {authors.begin(), authors.end()};
}

}  // namespace

Submission submissionOf(Store& store, const TransactionRecord& transaction, const Cargo& cargo) {
  std::map<ObjectId, ProposedChange> changes;
  for (const Head& head : cargo.heads) describeHeadIn(changes[head.object()], store, head);
  for (const Changeset& changeset : cargo.changesets)
    changes[changeset.object].changesets.push_back({changeset.changeset, changeset.revised.value});
  Submission submission{.links = linksGoingWith(store, transaction, changes)};
  for (auto& [object, change] : changes) {
    change.object = object;
    std::ranges::sort(change.changesets, {}, &Stamp<ChangesetId>::id);
    submission.changes.push_back(std::move(change));
  }
  return submission;
}

Submission presentSubmission(Store& store, const TransactionRecord& transaction, const Proposal& proposal) {
  Cargo cargo = Cargo::of(store, transaction.workspace());
  if (!proposal.everything) {
    std::set<ObjectId> objects;
    for (const ProposedChange& change : proposal.submission.changes) objects.insert(change.object);
    cargo.keepOnly(objects);
  }
  return submissionOf(store, transaction, cargo);
}

Proposal draftProposal(Store& store, const TransactionRecord& transaction, Submission submission) {
  Proposal proposal{.transaction = transaction.id, .into = workspaceOf(transaction.parent)};
  const View view(store, transaction.workspace());
  const View parent(store, proposal.into);
  for (const ProposedChange& change : submission.changes)
    proposal.labels.push_back(labelOf(view, parent, change.object));
  proposal.authors = authorsOf(store, transaction, submission);
  proposal.submission = std::move(submission);
  return proposal;
}

}  // namespace tranca::workspace
