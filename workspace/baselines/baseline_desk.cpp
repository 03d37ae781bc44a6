#include "tranca/workspace/baselines/baseline_desk.hpp"

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/versioning/configuration/baseline_store.hpp"
#include "tranca/versioning/configuration/environment_store.hpp"
#include "tranca/workspace/baselines/baseline_view.hpp"
#include "tranca/workspace/baselines/naming.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/view/past.hpp"

namespace tranca::workspace {
namespace {

void requireNewBaselineName(versioning::BaselineStore& baselines, const std::string& name) {
  requireConfigurationName("baseline", name);
  if (!baselines.wasUsed(name)) return;
  refuse(ErrorCode::alreadyExists,
         "This project {} a baseline '{}', and a baseline's name never means anything else. Choose another.",
         baselines.find(name) ? "has" : "once had", name);
}

Version rootOfBaseline(const View& view, ObjectId object, std::optional<VersionNumber> number) {
  if (!number) return view.current(object);
  if (auto version = view.find({object, *number})) return std::move(*version);
  refuse(ErrorCode::notFound,
         "Version {} of {} is not public at commit {}. Check it in first, or name another version.",
         number->value, toString(object), view.at().value().value);
}

/// P2: a removal that is under way cannot be refused any more, so the baseline is.
void requireNoPendingRemoval(Context& context, const std::string& name) {
  versioning::BaselineStore baselines(context.store.connection);
  for (const auto& [version, remover] : baselines.pendingRemovals()) {
    if (std::ranges::count(baselines.recording(version), name) == 0) continue;
    refuse(ErrorCode::dependency, {.objects = {version.object}, .transactions = {transactionOf(remover)}},
           "The baseline would have version {} of '{}', which {} is removing. Take it when that has ended.",
           version.number.value, context.store.versions.pathOf(version),
           context.hierarchy.describe(transactionOf(remover)));
  }
}

}  // namespace

Baseline BaselineDesk::create(const BaselineOrder& order) {
  context_.access->requireRole(Role::designer, "take a baseline");
  versioning::BaselineStore baselines(context_.store.connection);
  requireNewBaselineName(baselines, order.name);
  if (order.version && !order.object)
    refuse(ErrorCode::invalidRequest, "A version was given without its object. Name the assembly too.");

  Baseline baseline{.name = order.name,
                    .description = order.description,
                    .commit = order.at.value_or(context_.store.log.lastCommit()),
                    .author = context_.access->actor().name,
                    .created = context_.now};
  const View view = viewAtCommit(context_.store, baseline.commit);
  std::vector<Head> members;
  if (order.object) {
    const Version root = rootOfBaseline(view, *order.object, order.version);
    baseline.root = root.id;
    baseline.path = root.state.path.text();
    members = membersOf(resolveTree(view, root));
  }
  baseline.id = baselines.insert(baseline, members);
  requireNoPendingRemoval(context_, baseline.name);

  Event& event = context_.log(EventType::baseline, {});
  event.facts["name"] = baseline.name;
  if (baseline.root) {
    event.objects = {baseline.root->object};
    event.paths = {*baseline.path};
  }
  return baseline;
}

void BaselineDesk::erase(const std::string& name) {
  context_.access->requireRole(Role::admin, "delete a baseline");
  const Baseline baseline = baselineNamed(context_.store, name);
  const auto users =
      versioning::EnvironmentStore(context_.store.connection).naming(SourceKind::baseline, baseline.name);
  if (!users.empty()) {
    refuse(ErrorCode::inUse, "The baseline '{}' is used by the environment {}. Take it out of there first.",
           baseline.name, firstNameAndCount(users));
  }
  versioning::BaselineStore(context_.store.connection).erase(baseline.id);
  context_.log(EventType::baseline, {}).facts = {{"name", baseline.name}, {"deleted", "true"}};
}

}  // namespace tranca::workspace
