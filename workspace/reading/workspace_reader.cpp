#include "tranca/workspace/reading/workspace_reader.hpp"

#include <set>

#include "tranca/model/error.hpp"
#include "tranca/workspace/gis/layer_view.hpp"
#include "tranca/workspace/reading/paging.hpp"
#include "tranca/workspace/view/equivalence.hpp"
#include "tranca/workspace/view/lens.hpp"

namespace tranca::workspace {
namespace {

Position positionOfVersion(VersionId id) { return {id.object.value, id.number.value}; }

}  // namespace

Version WorkspaceReader::current(ObjectId object) const {
  return view_.withNeighbours(view_.current(object));
}

void WorkspaceReader::requireKnown(ObjectId object) const {
  if (!view_.head(object) && !view_.released(object)) refuseUnknown(view_, object);
}

Page<Version> WorkspaceReader::history(ObjectId object, const PageRequest& page) const {
  requireKnown(object);
  const VersionId after{object, VersionNumber{positionOf(page).minor}};
  return pageOf(view_.history(after, versioning::Direction::newer, page.limit + 1), page, positionOfVersion,
                [&](VersionId id) { return version(id); });
}

Version WorkspaceReader::version(VersionId id) const {
  if (auto version = view_.find(id)) return view_.withNeighbours(std::move(*version));
  auto version = view_.store().versions.find(id);
  if (!version || version->workspace != view_.workspace() || version->discarded < keptSince_) {
    refuse(ErrorCode::notFound, "{} has no version {} of {}. List the object's versions to find one.",
           view_.title(), id.number.value, toString(id.object));
  }
  return std::move(*version);
}

Tree WorkspaceReader::tree(ObjectId object, std::optional<VersionNumber> number) const {
  return resolveTree(view_, number ? version({object, *number}) : view_.current(object));
}

Page<Version> WorkspaceReader::pageOfVersions(std::vector<VersionId> ids, const PageRequest& page) const {
  return pageOfAll(std::move(ids), page, positionOfVersion, [&](VersionId id) { return version(id); });
}

Page<Version> WorkspaceReader::whereUsed(ObjectId object, Depth depth, const PageRequest& page) const {
  requireKnown(object);
  return pageOfVersions(usersOf(view_, object, depth), page);
}

Page<Version> WorkspaceReader::pinning(VersionId id, Depth depth, const PageRequest& page) const {
  version(id);
  std::set<VersionId> found;
  for (std::vector<VersionId> unread{id}; !unread.empty();) {
    const VersionId part = unread.back();
    unread.pop_back();
    for (const auto& [user, pinned] : view_.store().versions.referrers(part.object)) {
      if (pinned != part.number || !view_.inHistory(user)) continue;
      if (found.insert(user.id).second && depth == Depth::transitive) unread.push_back(user.id);
    }
  }
  return pageOfVersions({found.begin(), found.end()}, page);
}

Page<Link> WorkspaceReader::links(LinkFilter filter, const PageRequest& page) const {
  std::vector<Link> links;
  LinkId after{positionOf(page).major};
  while (links.size() <= page.limit) {
    const auto batch = view_.store().links.list(after, page.limit + 1);
    if (batch.empty()) break;
    after = batch.back().link.id;
    for (const auto& stored : batch) {
      if (!showsLink(view_, stored)) continue;
      Link link = describeLink(view_, stored.link);
      if (filter == LinkFilter::all || link.stale) links.push_back(std::move(link));
    }
  }
  return pageOf(
      links, page, [](const Link& link) { return Position{link.id.value}; }, std::identity{});
}

Page<Version> WorkspaceReader::datasets(const PageRequest& page) const {
  std::vector<Head> heads;
  for (const ObjectId object : view_.store().layers.datasets()) {
    if (auto head = view_.head(object); head && !head->deleted()) heads.push_back(std::move(*head));
  }
  return pageOfAll(
      std::move(heads), page,
      [](const Head& head) {
        return Position{0, 0, *head.key + '\0' + toString(head.object())};
      },
      [&](const Head& head) { return view_.withNeighbours(view_.versionOf(head)); });
}

DatasetReader WorkspaceReader::dataset(ObjectId object, std::optional<VersionNumber> number) const {
  const bool fixed = view_.lens() != nullptr && !view_.lens()->follows(object);
  if (!number && !fixed) return {view_, requireDataset(view_.current(object))};
  const Version named = requireDataset(number ? version({object, *number}) : view_.current(object));
  if (named.commit) return {View(view_.store(), *named.commit), named};
  if (view_.isCurrent(named.id)) return {view_, named};
  refuse(ErrorCode::notFound,
         "Version {} of '{}' is not public, so it names no state of the features. Leave the version out.",
         named.id.number.value, named.state.path.text());
}

Page<Version> WorkspaceReader::equivalents(VersionId id, const PageRequest& page) const {
  version(id);
  return pageOfVersions(equivalentsOf(view_, id), page);
}

}  // namespace tranca::workspace
