// The Editor's equivalence links: C5.

#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/view/equivalence.hpp"
#include "tranca/workspace/writing/editor.hpp"

namespace tranca::workspace {

void Editor::requireLinkable(VersionId id) const {
  if (beneath_.holds(id)) {
    const Version version = context_.store.versions.get(id);
    if (!version.state.dataset || version.commit) return;
    refuse(ErrorCode::dependency, {.objects = {id.object}},
           "'{}' is a dataset, and its version {} is not public. Link it once it is.",
           version.state.path.text(), id.number.value);
  }
  if (const auto version = shown_.find(id); version && !version->deleted) {
    refuse(ErrorCode::dependency, {.objects = {id.object}},
           "Version {} of '{}' is someone else's unfinished work. Link it once it is checked in.",
           id.number.value, version->state.path.text());
  }
  refuse(ErrorCode::notFound, "Workspace {} has no version {} of {}. List the object's versions to find one.",
         toString(beneath_.workspace()), id.number.value, toString(id.object));
}

Link Editor::link(VersionId a, VersionId b) {
  if (a.object == b.object) {
    refuse(ErrorCode::invalidRequest,
           "An equivalence joins two different objects. Name another for one end.");
  }
  requireLinkable(a);
  requireLinkable(b);
  if (const auto existing = linkBetween(beneath_, a, b)) {
    refuse(ErrorCode::alreadyExists, "These versions are linked already, by {}. Nothing needs doing.",
           toString(existing->id));
  }
  context_.store.versions.seal(a);
  context_.store.versions.seal(b);
  Link link{.a = a, .b = b, .workspace = beneath_.workspace()};
  link.id = context_.store.links.insert(link);
  return describeLink(beneath_, link);
}

void Editor::unlink(LinkId link) {
  const auto stored = context_.store.links.find(link);
  if (!stored || !showsLink(beneath_, *stored)) {
    refuse(ErrorCode::notFound, "Workspace {} has no equivalence {}. List its equivalences to find the id.",
           toString(beneath_.workspace()), toString(link));
  }
  if (stored->link.workspace == beneath_.workspace()) {
    context_.store.links.erase(link);
  } else {
    context_.store.links.insertRemoval(link, beneath_.workspace());
  }
}

}  // namespace tranca::workspace
