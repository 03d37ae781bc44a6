#include "tranca/workspace/publishing/datasets.hpp"

#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

std::vector<Changeset> changesetsFor(Context& context, const TransactionRecord& transaction, ObjectId dataset,
                                     const std::vector<Region>& regions) {
  Store& store = context.store;
  const View parent(store, workspaceOf(transaction.parent));
  std::vector<Changeset> taken;
  for (const Share& share : sharesOf(store, dataset, regions)) {
    auto changesets = changesetsIn(store, transaction.workspace(), dataset);
    const auto defines = [&](const Changeset& c) {
      return c.layer == share.layer().id && store.layers.hasSchemas(c.changeset);
    };
    if (!share.whole() && std::ranges::any_of(changesets, defines)) {
      refuse(ErrorCode::dependency, {.objects = {dataset}},
             "The schema of layer '{}' is changed too, and its features depend on that. Check in the whole "
             "layer.",
             share.layer().name);
    }
    std::ranges::move(carve(parent, std::move(changesets), share), std::back_inserter(taken));
  }
  return taken;
}

Head renumbered(Context& context, Head head) {
  auto& versions = context.store.versions;
  const auto published = context.store.heads.find(head.object(), publicWorkspace);
  if (!published) return head;
  const auto own = versions.ownIn(head.workspace, head.object());
  if (own.empty()) head.version = published->version;
  if (own.empty() || own.front().number > published->version.number) return head;
  // Nothing pins or links them, since they were not public.
  for (const VersionId id : own) {
    Version version = versions.get(id);
    versions.discard(id, context.now);
    version.id = head.version = versions.nextVersion(head.object());
    versions.insert(version);
  }
  return head;
}

}  // namespace tranca::workspace
