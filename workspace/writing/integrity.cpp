#include "tranca/workspace/writing/integrity.hpp"

#include <algorithm>
#include <set>

#include "tranca/workspace/writing/cycles.hpp"
#include "tranca/workspace/writing/depth.hpp"

namespace tranca::workspace {
namespace {

/// Why a reference cannot be made, or nothing.
std::string faultOfReference(Context& context, const View& view, const Component& component,
                             const std::vector<Head>& heads) {
  const auto head = view.head(component.object);
  if (!head)
    return "is not in this workspace's own history. Wait until it is checked in, or take a grant of it";
  if (head->deleted()) return "is deleted. Use another part";
  for (const Head& other : heads) {
    if (!other.deleted() || !view.isPending(other)) continue;
    return fmt::format("is being deleted by {}. Agree with them first",
                       context.hierarchy.describe(transactionOf(other.workspace)));
  }
  const VersionId id{component.object, component.version.value_or(head->version.number)};
  if (!component.version && head->workspace == publicWorkspace) return {};
  const auto placement = view.store().versions.placement(id);
  if (placement && placement->status == Status::released && view.inHistory(*placement)) {
    return "is released for reading only. Wait until it is checked in";
  }
  if (!component.version) return {};
  if (!placement || !view.holds(*placement)) {
    return fmt::format("has no version {} in this workspace's history. Pin one that it has", id.number.value);
  }
  if (!placement->commit && view.store().versions.get(id).state.dataset)
    return "is a dataset, of which only a public version can be pinned. Check it in to public first";
  for (const WorkspaceId remover : view.store().versions.removers(id)) {
    return fmt::format("is losing version {}, which {} has removed. Pin another", id.number.value,
                       context.hierarchy.describe(transactionOf(remover)));
  }
  return {};
}

bool pinsHead(const Component& component, const std::vector<Head>& heads) {
  return std::ranges::any_of(heads, [&](const Head& head) {
    return head.counts && !head.deleted() && head.version.number == component.version;
  });
}

bool isCountedOverlay(Store& store, VersionId id) {
  const auto heads = store.heads.of(id.object);
  return std::any_of(heads.begin(), heads.end(), [&](const Head& h) { return h.version == id && h.counts; });
}

}  // namespace

std::vector<Head> pathRivals(const View& view, ObjectId object, const std::string& key, Pending pending) {
  std::vector<Head> rivals;
  const auto look = [&](const std::string& start, const auto& matches) {
    view.store().heads.scan({start}, [&](const Head& head) {
      if (!matches(*head.key)) return false;
      const bool rival = (pending == Pending::counted && view.isPending(head)) || view.shows(head);
      if (rival && head.object() != object) rivals.push_back(head);
      // One object in the folder is enough to refuse a write; a check-in must name all that are in its way.
      return rivals.empty() || pending == Pending::ignored;
    });
  };
  look(key, [&](const std::string& other) { return other == key; });
  const std::string asFolder = key + '/';
  look(asFolder, [&](const std::string& other) { return other.starts_with(asFolder); });
  for (const std::string_view folder : foldersOf(key)) {
    look(std::string(folder), [&](const std::string& other) { return other == folder; });
  }
  return rivals;
}

std::string describeHead(Context& context, const View& view, const Head& head) {
  const std::string path = view.store().versions.pathOf(head.version);
  if (!view.isPending(head)) return fmt::format("'{}'", path);
  // What a borrower calls an object is private; the lender's name for it is that of a lock.
  const TransactionId writer = transactionOf(head.workspace);
  const std::string known =
      head.loan ? context.holders.pathOf(head.object(), context.store.loans.lenderOf(*head.loan)) : path;
  return fmt::format("'{}' in the unfinished work of {}", known, context.hierarchy.describe(writer));
}

void requireFreePath(Context& context, const View& view, ObjectId object, const Path& path) {
  const std::string key = path.key();
  for (const Head& rival : pathRivals(view, object, key, Pending::counted)) {
    refuse(ErrorCode::pathTaken, {.objects = {rival.object()}}, "The path '{}' {} {}. Choose another.",
           path.text(), rival.key == key ? "is taken by" : "would be both file and folder, because of",
           describeHead(context, view, rival));
  }
}

void requireReferences(Context& context, const View& view, ObjectId object, const State& state,
                       const std::vector<Component>& settled) {
  std::set<std::pair<ObjectId, std::optional<VersionNumber>>> seen;
  std::set<ObjectId> followed;
  for (const Component& component : settled) {
    seen.emplace(component.object, component.version);
    if (!component.version) followed.insert(component.object);
  }
  std::vector<Component> added;
  std::vector<Component> nested;
  for (const Component& component : state.components) {
    if (!seen.emplace(component.object, component.version).second) continue;
    if (component.object == object) {
      added.push_back(component);
      continue;
    }
    const auto heads = view.store().heads.of(component.object);
    // A dynamic reference leads to every head already. So a freeze needs no search for each of its writes.
    if (!followed.contains(component.object) || !pinsHead(component, heads)) {
      added.push_back(component);
      if (!endsAtLeaf(component, heads)) nested.push_back(component);
    }
    const std::string fault = faultOfReference(context, view, component, heads);
    if (fault.empty()) continue;
    const auto part = view.last(component.object);
    refuse(ErrorCode::dependency, {.objects = {component.object}}, "'{}' cannot use {}: it {}.",
           state.path.text(), part ? "'" + part->state.path.text() + "'" : toString(component.object), fault);
  }
  requireAcyclic(view, object, state.path, added);
  context.heights.outdate(object);
  if (!added.empty()) requireShallow(context, object, state.path, nested, settled);
}

std::vector<versioning::Referrer> liveReferrers(Store& store, ObjectId part) {
  auto referrers = store.versions.referrers(part);
  std::erase_if(referrers, [&](const versioning::Referrer& referrer) {
    const auto& version = referrer.version;
    return !version.live() || (version.heldAs != HeldAs::own && !isCountedOverlay(store, version.id));
  });
  return referrers;
}

std::vector<Head> headsUsing(const View& view, ObjectId part) {
  std::set<VersionId> referring;
  std::set<ObjectId> assemblies;
  for (const auto& referrer : view.store().versions.referrers(part)) {
    referring.insert(referrer.version.id);
    assemblies.insert(referrer.version.id.object);
  }
  std::vector<Head> users;
  for (const ObjectId assembly : assemblies) {
    for (const Head& head : view.store().heads.of(assembly)) {
      if (head.deleted() || !referring.contains(head.version)) continue;
      if (view.isPending(head) || view.shows(head)) users.push_back(head);
    }
  }
  return users;
}

void requireUnused(Context& context, const View& view, const Version& version) {
  const auto users = headsUsing(view, version.id.object);
  if (users.empty()) return;
  Facts facts;
  for (const Head& user : users) facts.objects.push_back(user.object());
  refuse(ErrorCode::inUse, std::move(facts), "'{}' is used by {}{}. Take it out of there first.",
         version.state.path.text(), describeHead(context, view, users.front()),
         users.size() > 1 ? fmt::format(" and {} more", users.size() - 1) : "");
}

std::vector<VersionId> versionsPinning(const View& view, VersionId version) {
  std::vector<VersionId> pinning;
  for (const auto& referrer : liveReferrers(view.store(), version.object)) {
    if (referrer.pinned != version.number || view.isRemoved(referrer.version.id)) continue;
    pinning.push_back(referrer.version.id);
  }
  return pinning;
}

}  // namespace tranca::workspace
