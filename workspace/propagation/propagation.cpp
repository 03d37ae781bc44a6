#include "tranca/workspace/propagation/propagation.hpp"

#include <set>
#include <unordered_set>

#include "tranca/model/error.hpp"
#include "tranca/workspace/locks/check_out.hpp"
#include "tranca/workspace/locks/wait_queue.hpp"
#include "tranca/workspace/propagation/pin_walk.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/writing/integrity.hpp"

namespace tranca::workspace {
namespace {

class Propagator {
 public:
  Propagator(Context& context, WorkspaceId workspace, ObjectId part, ObjectId upTo)
      : context_(context),
        shown_(context.store, workspace, View::Overlays::shown),
        beneath_(context.store, workspace),
        walk_(beneath_, ownVersionOf(part), ownVersionOf(upTo)) {
    if (!walk_.foundPart()) {
      refuse(ErrorCode::invalidRequest, {.objects = {upTo}},
             "'{}' does not use '{}'. Name one of the assemblies above it.",
             beneath_.current(upTo).state.path.text(), beneath_.current(part).state.path.text());
    }
    for (const Version& assembly : walk_.assemblies()) ownVersionOf(assembly.id.object);
  }

  Propagation plan() const {
    Propagation planned{.locks = neededLocks()};
    std::unordered_set<ObjectId> unwritten;
    for (const Version& assembly : walk_.assemblies()) {
      State state = assembly.state;
      planned.steps.push_back({assembly.id, state.path.text(), movePins(state.components, unwritten)});
      requireReferences(context_, beneath_, assembly.id.object, state, assembly.state.components);
      unwritten.insert(assembly.id.object);
    }
    return planned;
  }

  Propagation run(Transaction& writer) const {
    Editor editor = writer.edit();
    Propagation done{.locks = neededLocks()};
    std::vector<Item> missing;
    for (const NeededLock& lock : done.locks) {
      if (!lock.held) missing.push_back({lock.object, Mode::derive, Scope::self});
    }
    if (!missing.empty()) checkOutNow(context_, writer, missing);
    for (const Version& assembly : walk_.assemblies()) {
      auto components = assembly.state.components;
      auto pins = movePins(components, {});
      const Version written = editor.update(assembly.id.object, {.components = std::move(components)});
      done.steps.push_back({written.id, written.state.path.text(), std::move(pins)});
    }
    return done;
  }

 private:
  /// X4: a check-out would discard a copy, and neither a copy nor a borrowed version can be pinned.
  Version ownVersionOf(ObjectId object) const {
    Version version = shown_.current(object);
    if (version.heldAs == HeldAs::own) return version;
    refuse(ErrorCode::dependency, {.objects = {object}},
           "'{}' is held as a {}, which cannot take part in a propagation. Give it up first.",
           version.state.path.text(), nameOf(version.heldAs));
  }

  /// Points the outdated pins at the current versions, except at those that are yet to be written.
  std::vector<MovedPin> movePins(std::vector<Component>& components,
                                 const std::unordered_set<ObjectId>& unwritten) const {
    std::vector<MovedPin> pins;
    std::set<VersionId> listed;
    for (Component& component : components) {
      if (!walk_.moves(component)) continue;
      const VersionId from{component.object, component.version.value()};
      const Version current = beneath_.current(component.object);
      const auto to = unwritten.contains(from.object) ? std::nullopt : std::optional{current.id.number};
      if (listed.insert(from).second)
        pins.push_back({from.object, current.state.path.text(), from.number, to});
      if (to) component.version = to;
    }
    return pins;
  }

  std::vector<NeededLock> neededLocks() const {
    std::vector<NeededLock> locks;
    for (const Version& assembly : walk_.assemblies()) {
      NeededLock& lock = locks.emplace_back(NeededLock{assembly.id.object, assembly.state.path.text()});
      addStanding(lock);
    }
    return locks;
  }

  // Public stands for a transaction that is yet to begin, which every holder is in the way of.
  void addStanding(NeededLock& lock) const {
    Holders& holders = context_.holders;
    if (beneath_.workspace() == publicWorkspace) {
      for (const Hold& hold : holders.deepest(holders.on(lock.object)))
        lock.conflicts.push_back(holders.describe(hold));
      return;
    }
    const TransactionId requester = transactionOf(beneath_.workspace());
    const auto* own = context_.locks.find(requester, lock.object, versioning::Basis::checkout);
    lock.held = own != nullptr && own->mode == Mode::derive;
    if (lock.held) return;
    const Demand demand{.objects = {{lock.object, Mode::derive}}};
    for (const Hold& hold : holders.deepest(holders.blocking(requester, demand)))
      lock.conflicts.push_back(holders.describe(hold));
    for (LockEntry& queued : queuedAhead(context_, requester, demand))
      lock.conflicts.push_back(std::move(queued));
  }

  Context& context_;
  View shown_;
  View beneath_;
  PinWalk walk_;
};

}  // namespace

Propagation planPropagation(Session& session, WorkspaceId workspace, ObjectId part, ObjectId upTo) {
  Context& context = session.context();
  if (workspace != publicWorkspace) {
    const TransactionRecord& record = context.hierarchy.record(transactionOf(workspace));
    context.access->requireRead(workspace);
    requireActive(record);
  }
  return Propagator(context, workspace, part, upTo).plan();
}

Propagation propagate(Session& session, WorkspaceId workspace, ObjectId part, ObjectId upTo) {
  const auto writer = session.writerOf(workspace);
  return Propagator(session.context(), workspace, part, upTo).run(*writer);
}

}  // namespace tranca::workspace
