#include "tranca/workspace/environments/environment_reader.hpp"

#include <memory>
#include <unordered_set>

#include "tranca/versioning/configuration/environment_store.hpp"
#include "tranca/workspace/environments/environment_lens.hpp"
#include "tranca/workspace/reading/paging.hpp"

namespace tranca::workspace {

Page<Environment> EnvironmentReader::environments(const PageRequest& page) {
  return pageOf(
      versioning::EnvironmentStore(store_.connection).names(positionOf(page).text, page.limit + 1), page,
      [](const std::string& name) {
        return Position{0, 0, name};
      },
      [&](const std::string& name) { return environment(name); });
}

Environment EnvironmentReader::environment(const std::string& name) {
  return withEntryPaths(store_, environmentNamed(store_, name));
}

WorkspaceReader EnvironmentReader::workspace(WorkspaceId id, const std::string& name) {
  const WorkspaceReader plain = reader_.workspace(id);
  return plain.showing(plain.view().through(std::make_shared<EnvironmentLens>(Resolver(plain.view(), name))));
}

DecidedTree EnvironmentReader::tree(WorkspaceId id, const std::string& name, ObjectId root,
                                    std::optional<VersionNumber> number) {
  const WorkspaceReader plain = reader_.workspace(id);
  const auto lens = std::make_shared<EnvironmentLens>(Resolver(plain.view(), name));
  const Resolution ofRoot = lens->resolver().resolve(root);
  if (!number && (!ofRoot.head || ofRoot.head->deleted())) number = plain.current(root).id.number;

  DecidedTree decided{plain.showing(plain.view().through(lens)).tree(root, number)};
  std::unordered_set<VersionId> chosen;
  for (const TreeNode& node : decided.tree) {
    for (const TreeEdge& edge : node.components) {
      if (!edge.dynamic || decided.ofReferences.contains(edge.object)) continue;
      decided.ofReferences[edge.object] = lens->resolver().resolve(edge.object).decision;
      if (edge.version) chosen.insert({edge.object, *edge.version});
    }
  }
  for (const TreeNode& node : decided.tree) {
    decided.ofNodes.push_back(chosen.contains(node.id) ? decided.ofReferences.at(node.id.object)
                                                       : Decision{DecisionKind::pin});
  }
  decided.ofNodes.front() = number ? Decision{DecisionKind::root} : ofRoot.decision;
  return decided;
}

}  // namespace tranca::workspace
