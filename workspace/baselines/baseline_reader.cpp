#include "tranca/workspace/baselines/baseline_reader.hpp"

#include <functional>

#include "tranca/model/error.hpp"
#include "tranca/versioning/configuration/baseline_store.hpp"
#include "tranca/workspace/baselines/baseline_view.hpp"
#include "tranca/workspace/reading/paging.hpp"

namespace tranca::workspace {
namespace {

Compared sideOfBaseline(Store& store, const Baseline& baseline) {
  return {viewOfBaseline(store, baseline),
          baseline.root ? std::optional{baseline.root->object} : std::nullopt};
}

}  // namespace

Page<Baseline> BaselineReader::baselines(const PageRequest& page) {
  const BaselineId before{page.cursor.empty() ? INT64_MAX : positionOf(page).major};
  return pageOf(
      versioning::BaselineStore(store_.connection).list(before, page.limit + 1), page,
      [](const Baseline& each) { return Position{each.id.value}; }, std::identity{});
}

Baseline BaselineReader::baseline(const std::string& name) { return baselineNamed(store_, name); }

WorkspaceReader BaselineReader::workspace(WorkspaceId id, const std::string& name) {
  const WorkspaceReader shown = reader_.workspace(id);
  if (id != publicWorkspace) {
    refuse(ErrorCode::invalidRequest,
           "Only the public workspace can be read through a baseline. Leave 'baseline' out.");
  }
  return shown.showing(viewOfBaseline(store_, baseline(name)));
}

Comparison BaselineReader::compare(const std::string& from, const std::optional<std::string>& to,
                                   std::optional<ObjectId> object) {
  const Baseline first = baseline(from);
  const auto second = to ? std::optional{baseline(*to)} : std::nullopt;
  Compared before = sideOfBaseline(store_, first);
  Compared after = second ? sideOfBaseline(store_, *second) : Compared{View(store_, publicWorkspace)};
  if (object) {
    if (!before.view.head(*object) && !after.view.head(*object)) refuseUnknown(before.view, *object);
    before.root = after.root = object;
  }
  // A tree is compared with the same tree of a whole workspace.
  if (!before.root) before.root = after.root;
  if (!after.root) after.root = before.root;

  Comparison comparison = compareSides(before, after);
  comparison.from = first.name;
  if (second) comparison.to = second->name;
  return comparison;
}

}  // namespace tranca::workspace
