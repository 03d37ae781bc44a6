#include "tranca/workspace/writing/editor.hpp"

#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/locks/check_out.hpp"
#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/writing/integrity.hpp"

namespace tranca::workspace {
namespace {

void requireWellFormed(const State& state) {
  if (state.dataset && state.content) {
    refuse(ErrorCode::wrongKind,
           "'{}' is a dataset, which has layers in place of content. Write its features.", state.path.text());
  }
  for (const Component& component : state.components) {
    if (component.quantity >= 1) continue;
    refuse(ErrorCode::invalidRequest, "A component of '{}' has the quantity {}. Give 1 or more.",
           state.path.text(), component.quantity);
  }
}

State edited(State state, const Edit& edit) {
  if (edit.path) state.path = *edit.path;
  if (edit.attributes) state.attributes = *edit.attributes;
  if (edit.content) state.content = edit.content;
  if (edit.components) state.components = *edit.components;
  requireWellFormed(state);
  return state;
}

}  // namespace

Editor::Editor(Context& context, const Transaction& transaction)
    : context_(context),
      transaction_(transaction),
      shown_(context.store, transaction.record().workspace(), View::Overlays::shown),
      beneath_(context.hierarchy.view(transaction.record().id)) {}

Version Editor::create(State state) {
  requireWellFormed(state);
  transaction_.admitLock();
  const VersionId id = context_.store.versions.newObject();
  requireFreePath(context_, beneath_, id.object, state.path);
  requireReferences(context_, beneath_, id.object, state);
  Version version = insertVersion(id, std::move(state), HeldAs::own);
  sealPinned(version.state);
  context_.store.heads.put(Head::of(version, beneath_.workspace()));
  lockCreated(context_, transaction_, version);
  return version;
}

Version Editor::update(ObjectId object, const Edit& edit, const Precondition& precondition) {
  const Version version = current(object, precondition);
  const bool overlay = version.heldAs != HeldAs::own;
  if (!overlay) requireDerive(version, precondition);
  State state = edited(version.state, edit);
  if (state == version.state) return shown_.withNeighbours(version);
  return shown_.withNeighbours(overlay ? writeOverlay(version, std::move(state))
                                       : write(version, std::move(state)));
}

Version Editor::current(ObjectId object, const Precondition& precondition) const {
  Version version = shown_.current(object);
  const auto& ifMatch = precondition.ifMatch;
  if (ifMatch && *ifMatch != "*" && ifMatch->find(version.etag()) == std::string::npos) {
    refuse(ErrorCode::preconditionFailed, {.objects = {object}},
           "'{}' was written since you read it: its ETag is {}. Read it again before you write.",
           version.state.path.text(), version.etag());
  }
  if (precondition.base && precondition.base != version.id.number) refuseStale(version, *precondition.base);
  return version;
}

bool Editor::derives(ObjectId object) const {
  const Terms* own = context_.locks.find(transaction_.record().id, object, Basis::checkout);
  return own != nullptr && own->mode == Mode::derive;
}

void Editor::requireDerive(const Version& version, const Precondition& precondition) {
  const ObjectId object = version.id.object;
  if (derives(object)) return;
  if (precondition.base) {
    checkOutNow(context_, transaction_, {{object, Mode::derive, Scope::self}});
    return;
  }
  refuse(ErrorCode::lockRequired, {.objects = {object}}, "Changing '{}' needs its derive lock. {}.",
         version.state.path.text(),
         version.status == Status::released ? "It is released: check it in, then check it out again"
                                            : "Check it out first");
}

Version Editor::insertVersion(VersionId id, State state, HeldAs heldAs) {
  Version version{.id = id,
                  .workspace = beneath_.workspace(),
                  .heldAs = heldAs,
                  .state = std::move(state),
                  .author = transaction_.record().owner,
                  .created = context_.now,
                  .transaction = transaction_.record().id};
  context_.store.versions.insert(version);
  return version;
}

Version Editor::rewrite(const Version& current, State state) {
  Version version = current;
  version.state = std::move(state);
  ++version.revision;
  version.author = transaction_.record().owner;
  version.transaction = transaction_.record().id;
  version.created = context_.now;
  context_.store.versions.rewrite(version, current.state);
  return version;
}

Version Editor::write(const Version& current, State state) {
  const ObjectId object = current.id.object;
  if (state.path.key() != current.state.path.key()) requireFreePath(context_, beneath_, object, state.path);
  if (state.components != current.state.components) {
    requireReferences(context_, beneath_, object, state, current.state.components);
    sealPinned(state);
  }
  Version version = current.sealed ? insertVersion(context_.store.versions.nextVersion(object),
                                                   std::move(state), HeldAs::own)
                                   : rewrite(current, std::move(state));
  context_.store.heads.put(Head::of(version, beneath_.workspace()));
  return version;
}

Version Editor::writeOverlay(const Version& current, State state) {
  const ObjectId object = current.id.object;
  const Head overlay = shown_.head(object).value();
  if (overlay.loan) {
    // X5. The lender may have gone on since the loan began, so nothing of the state counts as tested.
    const View& lender = context_.hierarchy.view(context_.store.loans.lenderOf(*overlay.loan));
    requireFreePath(context_, lender, object, state.path);
    requireReferences(context_, lender, object, state,
                      overlay.counts ? current.state.components : lender.current(object).state.components);
    sealPinned(state);
  }
  Version version =
      isOwnedByOverlay(context_.store, overlay)
          ? rewrite(current, std::move(state))
          : insertVersion(context_.store.versions.nextVersion(object), std::move(state), overlay.heldAs);
  putOverlay(context_.store, version, beneath_.workspace(), overlay.loan,
             overlay.loan ? Written::yes : Written::no);
  return version;
}

void Editor::sealPinned(const State& state) {
  for (const Component& component : state.components) {
    if (component.version) context_.store.versions.seal({component.object, *component.version});
  }
}

}  // namespace tranca::workspace
