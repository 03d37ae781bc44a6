#include "tranca/workspace/reading/project_reader.hpp"

#include <algorithm>
#include <limits>

#include "tranca/versioning/steering/savepoint_store.hpp"
#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/reading/paging.hpp"
#include "tranca/workspace/view/past.hpp"

namespace tranca::workspace {
namespace {

Position positionOfHead(const Head& head) { return {head.object().value}; }

/// Adds the datasets of `changesets`, whose features can change while their versions stay.
void addDatasets(std::vector<Head>& heads, const View& view, const std::vector<Changeset>& changesets) {
  for (const Changeset& changeset : changesets) {
    auto head = view.head(changeset.object);
    if (!head || std::ranges::find(heads, changeset.object, &Head::object) != heads.end()) continue;
    head->heldAs = changeset.heldAs;
    heads.push_back(std::move(*head));
  }
}

Change changeOf(const View& view, const View& parent, const Head& head) {
  Change change{.version = view.withNeighbours(view.versionOf(head))};
  const auto before = parent.last(head.object());
  if (head.deleted()) {
    change.kind = ChangeKind::deleted;
  } else if (!before || before->deleted) {
    change.kind = ChangeKind::added;
  }
  if (before && !before->deleted && before->state.path != change.version.state.path)
    change.oldPath = before->state.path;
  return change;
}

}  // namespace

ProjectReader::ProjectReader(versioning::Database& database, Actor actor, Time now, Settings settings)
    : store_(database),
      hierarchy_(store_),
      access_(store_, std::move(actor)),
      keptSince_(now - settings.discardedKept) {}

TransactionRecord ProjectReader::transaction(TransactionId id) { return store_.transactions.get(id); }

Page<TransactionRecord> ProjectReader::transactions(const TransactionFilter& filter,
                                                    const PageRequest& page) {
  return pageOf(
      store_.transactions.list(filter, TransactionId{positionOf(page).major}, page.limit + 1), page,
      [](TransactionId id) { return Position{id.value}; }, [&](TransactionId id) { return transaction(id); });
}

View ProjectReader::viewOf(TransactionId id) {
  access_.requireRead(workspaceOf(id));
  // An ended workspace shows what is above it, which its owner may no longer be entitled to.
  for (const auto* at = &hierarchy_.record(id); !at->active() && at->parent;
       at = &hierarchy_.record(*at->parent)) {
    access_.requireRead(workspaceOf(at->parent));
  }
  return {store_, workspaceOf(id), View::Overlays::shown};
}

Page<Change> ProjectReader::changes(TransactionId id, const PageRequest& page) {
  access_.requireRead(workspaceOf(id));
  const View parent(store_, workspaceOf(hierarchy_.record(id).parent));
  auto heads = store_.heads.changesIn(workspaceOf(id));
  addDatasets(heads, hierarchy_.view(id), changesetsIn(store_, workspaceOf(id)));
  return pageOfAll(std::move(heads), page, positionOfHead,
                   [&](const Head& head) { return changeOf(hierarchy_.view(id), parent, head); });
}

Page<Version> ProjectReader::copies(TransactionId id, const PageRequest& page) {
  access_.requireRead(workspaceOf(id));
  auto heads = store_.heads.overlaysIn(workspaceOf(id));
  std::erase_if(heads, [](const Head& head) { return head.heldAs != HeldAs::copy; });
  auto changesets = store_.changesets.pendingIn(workspaceOf(id));
  std::erase_if(changesets, [](const Changeset& changeset) { return changeset.heldAs != HeldAs::copy; });
  addDatasets(heads, hierarchy_.view(id), changesets);
  return pageOfAll(std::move(heads), page, positionOfHead,
                   [&](const Head& head) { return hierarchy_.view(id).versionOf(head); });
}

Page<NamedPoint> ProjectReader::savepoints(TransactionId id, const PageRequest& page) {
  access_.requireRead(workspaceOf(id));
  using versioning::SavepointRecord;
  return pageOfAll(
      versioning::SavepointStore(store_.connection).of(id), page,
      [](const SavepointRecord& record) { return Position{record.id.value}; },
      [](const SavepointRecord& record) {
        return NamedPoint{record.name, record.created};
      });
}

Page<Loan> ProjectReader::loans(TransactionId id, const PageRequest& page) {
  hierarchy_.record(id);
  auto loans = store_.loans.givenBy(id);
  const auto taken = store_.loans.takenBy(id);
  loans.insert(loans.end(), taken.begin(), taken.end());
  return pageOfAll(
      std::move(loans), page, [](const Loan& loan) { return Position{loan.id.value}; }, std::identity{});
}

Page<QueuedRequest> ProjectReader::requests(TransactionId id, const PageRequest& page) {
  hierarchy_.record(id);
  return pageOf(
      store_.queue.of(id, RequestId{positionOf(page).major}, page.limit + 1), page,
      [](const QueuedRequest& request) { return Position{request.id.value}; }, std::identity{});
}

QueuedRequest ProjectReader::request(TransactionId id, RequestId request) {
  return store_.queue.get(id, request);
}

CommitNumber ProjectReader::lastCommit() { return store_.log.lastCommit(); }

Page<Commit> ProjectReader::commits(const PageRequest& page) {
  const CommitNumber before{page.cursor.empty() ? std::numeric_limits<std::int64_t>::max()
                                                : positionOf(page).major};
  return pageOf(
      store_.log.commitsBefore(before, page.limit + 1), page,
      [](const Commit& commit) { return Position{commit.number.value}; }, std::identity{});
}

Events ProjectReader::events(const EventFilter& filter, std::size_t limit) {
  return readLog(store_.log, access_, filter, limit);
}

Events ProjectReader::events(EventSeq after, std::size_t limit) {
  EventFilter filter;
  filter.scan.after = after;
  return events(filter, limit);
}

EventSeq ProjectReader::lastEvent() { return store_.log.lastEvent(); }

WorkspaceReader ProjectReader::workspace(WorkspaceId id, std::optional<CommitNumber> at) {
  if (id != publicWorkspace) {
    View view = viewOf(transactionOf(id));
    if (at)
      refuse(ErrorCode::invalidRequest, "Only the public workspace can be read at a commit. Leave 'at' out.");
    return {std::move(view), keptSince_};
  }
  if (!at) return {View(store_, publicWorkspace), keptSince_};
  return {viewAtCommit(store_, *at), keptSince_};
}

Page<Version> ProjectReader::discarded(WorkspaceId id, const PageRequest& page) {
  access_.requireRead(id);
  const Position after = positionOf(page);
  return pageOf(
      store_.versions.discardedIn(id, keptSince_, {ObjectId{after.major}, VersionNumber{after.minor}},
                                  page.limit + 1),
      page,
      [](VersionId version) {
        return Position{version.object.value, version.number.value};
      },
      [&](VersionId version) { return store_.versions.get(version); });
}

Version ProjectReader::discarded(WorkspaceId id, VersionId version) {
  access_.requireRead(id);
  auto found = store_.versions.find(version);
  if (!found || found->workspace != id || found->discarded < keptSince_) {
    refuse(ErrorCode::notFound, "Workspace {} keeps no discarded version {} of {}. List its discarded work.",
           toString(id), version.number.value, toString(version.object));
  }
  return std::move(*found);
}

Page<DiscardedChangeset> ProjectReader::discardedChangesets(WorkspaceId id, const PageRequest& page) {
  access_.requireRead(id);
  return pageOf(
      store_.changesets.discardedIn(id, keptSince_, ChangesetId{positionOf(page).major}, page.limit + 1),
      page, [](const Changeset& changeset) { return Position{changeset.changeset.value}; },
      [&](const Changeset& changeset) {
        // The dataset may have been discarded with it.
        const auto dataset = View(store_, id).last(changeset.object);
        const auto drafts = store_.versions.discardedIn(id, {}, {changeset.object}, 1);
        const bool drafted = !drafts.empty() && drafts.front().object == changeset.object;
        std::string path = drafted ? store_.versions.pathOf(drafts.front()) : toString(changeset.object);
        if (dataset) path = dataset->state.path.text();
        return DiscardedChangeset{
            changeset.changeset, changeset.object,           path, store_.layers.get(changeset.layer).name,
            changeset.author,    changeset.discarded.value()};
      });
}

Page<FeatureVersion> ProjectReader::discardedFeatures(WorkspaceId id, ChangesetId changeset,
                                                      const PageRequest& page) {
  access_.requireRead(id);
  const auto found = store_.changesets.find(changeset);
  if (!found || found->workspace != id || found->discarded < keptSince_) {
    refuse(ErrorCode::notFound, "Workspace {} keeps no discarded features {}. List its discarded features.",
           toString(id), toString(changeset));
  }
  const auto positionOfRow = [](const FeatureRow& row) { return Position{row.id.value, row.number.value}; };
  const Position after = positionOf(page);
  std::vector<FeatureRow> rows;
  store_.features.scan(
      *found,
      [&](const FeatureRow& row) {
        if (positionOfRow(row) > after) rows.push_back(row);
        return rows.size() <= page.limit;
      },
      FeatureId{after.major});
  const LayerView layer(View(store_, publicWorkspace), store_.layers.get(found->layer));
  return pageOfAll(std::move(rows), page, positionOfRow,
                   [&](const FeatureRow& row) { return layer.historicVersionOf(row); });
}

void ProjectReader::requireWritable(WorkspaceId id) { requireWriter(access_, hierarchy_, id); }

}  // namespace tranca::workspace
