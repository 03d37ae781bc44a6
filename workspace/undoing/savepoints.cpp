#include "tranca/workspace/undoing/savepoints.hpp"

#include <algorithm>

#include "tranca/workspace/publishing/changes.hpp"
#include "tranca/workspace/undoing/rollback.hpp"

namespace tranca::workspace {
namespace {

constexpr std::size_t maxSavepointNameBytes = 100;

void requireSavepointName(const std::string& name) {
  const auto unfit = [](char byte) {
    return byte == '/' || byte == '\x7f' || static_cast<unsigned char>(byte) < ' ';
  };
  // It has to stand as one segment of a URL.
  if (name.find_first_not_of(". ") != std::string::npos && name.size() <= maxSavepointNameBytes &&
      std::ranges::none_of(name, unfit))
    return;
  refuse(ErrorCode::invalidRequest,
         "A savepoint's name has 1 to {} bytes, more than dots and spaces, and no '/' or control character. "
         "Choose "
         "another.",
         maxSavepointNameBytes);
}

SavedObject sealObject(Store& store, const Head& head) {
  SavedObject saved = savedStateOf(store, head);
  for (const VersionNumber number : saved.versions) store.versions.seal({head.object(), number});
  return saved;
}

/// Adds all that the workspace has of its own to `work`. O5: later writes then leave it as it is.
void sealInto(SavedWork& work, Store& store, WorkspaceId workspace) {
  for (const Head& head : store.heads.changesIn(workspace)) work.objects.push_back(sealObject(store, head));
  for (Changeset& changeset : store.changesets.pendingIn(workspace)) {
    if (changeset.overlay()) continue;
    changeset.sealed = true;
    store.changesets.update(changeset);
    work.changesets.push_back(changeset.changeset);
  }
  for (const auto& stored : store.links.in(workspace))
    work.links.push_back({stored.link.id, stored.link.a, stored.link.b});
  for (const LinkId link : store.links.removalsIn(workspace)) work.linkRemovals.push_back(link);
}

}  // namespace

SavedObject savedStateOf(Store& store, const Head& head) {
  SavedObject saved{head.version, head.deleted(), {}, removalsOf(store, head.workspace, head.object())};
  for (const VersionId id : store.versions.ownIn(head.workspace, head.object()))
    saved.versions.push_back(id.number);
  return saved;
}

versioning::SavepointId Savepoints::find(const std::string& name) {
  for (const auto& record : store_.of(transaction_)) {
    if (record.name == name) return record.id;
  }
  refuse(ErrorCode::notFound, "Transaction {} has no savepoint '{}'. List its savepoints to find the name.",
         toString(transaction_), name);
}

void Savepoints::set(const std::string& name) {
  requireSavepointName(name);
  if (std::ranges::count(store_.of(transaction_), name, &versioning::SavepointRecord::name) > 0) {
    refuse(ErrorCode::alreadyExists,
           "Transaction {} has a savepoint '{}' already. Choose another name, or drop that.",
           toString(transaction_), name);
  }
  SavedWork work;
  sealInto(work, context_.store, workspaceOf(transaction_));
  store_.insert(transaction_, name, context_.now, work);
}

void Savepoints::drop(const std::string& name) { store_.erase(find(name)); }

std::vector<ObjectId> Savepoints::rollBack(const std::string& name) {
  const auto id = find(name);
  store_.eraseAfter(transaction_, id);
  return rollBackTo(context_, context_.hierarchy.record(transaction_), store_.work(id));
}

void Savepoints::amendAll(const std::function<void(SavedWork&)>& amend) {
  for (const auto& record : store_.of(transaction_)) {
    SavedWork work = store_.work(record.id);
    amend(work);
    store_.setWork(record.id, work);
  }
}

void Savepoints::settle(const std::vector<ObjectId>& objects) {
  if (objects.empty()) return;
  Store& store = context_.store;
  amendAll([&](SavedWork& work) {
    const std::set<ObjectId> settled(objects.begin(), objects.end());
    std::erase_if(work.objects,
                  [&](const SavedObject& saved) { return settled.contains(saved.head.object); });
    // The features that went with a dataset's deletion stay away.
    std::erase_if(work.changesets, [&](ChangesetId id) {
      const auto changeset = store.changesets.find(id);
      return !changeset || (changeset->discarded && settled.contains(changeset->object));
    });
    for (const ObjectId object : settled) {
      if (const auto head = store.heads.find(object, workspaceOf(transaction_)))
        work.objects.push_back(sealObject(store, *head));
    }
  });
}

void Savepoints::add(const std::vector<Changeset>& changesets) {
  amendAll([&](SavedWork& work) {
    for (const Changeset& changeset : changesets) work.changesets.push_back(changeset.changeset);
  });
}

void Savepoints::addWorkOf(WorkspaceId workspace) {
  amendAll([&](SavedWork& work) { sealInto(work, context_.store, workspace); });
}

}  // namespace tranca::workspace
