#include "tranca/workspace/publishing/check_in.hpp"

#include <fmt/format.h>

#include <set>

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/locks/release.hpp"
#include "tranca/workspace/publishing/promotion.hpp"
#include "tranca/workspace/publishing/wholeness.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {
namespace {

constexpr std::size_t dependenciesNamed = 5;

std::set<ObjectId> coveredBy(Context& context, const TransactionRecord& transaction,
                             const std::vector<Target>& targets) {
  const View& view = context.hierarchy.view(transaction.id);
  std::set<ObjectId> objects;
  for (const Target& target : targets) {
    if (!view.resolve({target.object}) && !context.holders.modeOf(transaction.id, target.object)) {
      if (!View(context.store, view.workspace(), View::Overlays::shown).head(target.object)) {
        refuseUnknown(view, target.object);
      }
    }
    const auto cover = coverOf(view, target, Deleted::included);
    objects.insert(cover.begin(), cover.end());
  }
  return objects;
}

/// Moves `heads` up, and returns the objects without whose changes the parent is then not whole.
std::set<ObjectId> promoteAndTest(Promotion& promotion, const std::vector<Head>& heads) {
  std::vector<Promotion::Moved> moves;
  moves.reserve(heads.size());
  for (const Head& head : heads) moves.push_back(promotion.move(head));
  Wholeness wholeness(promotion.parent(), Pending::ignored);
  for (const auto& [object, versions, shrank] : moves) {
    wholeness.testCurrent(object);
    for (const VersionId version : versions) wholeness.testVersion(version);
    if (shrank) wholeness.testUsers(object);
  }
  return wholeness.culprits();
}

/// Follows `culprits` to all that must go along, by moving them as well, and refuses with that list.
[[noreturn]] void refuseSelection(Context& context, const TransactionRecord& transaction,
                                  Promotion& promotion, std::set<ObjectId> culprits) {
  Facts facts;
  while (!culprits.empty()) {
    std::vector<Head> heads;
    for (const ObjectId object : culprits) {
      if (const auto head = context.store.heads.find(object, transaction.workspace())) {
        heads.push_back(*head);
        facts.objects.push_back(object);
      }
    }
    culprits = promoteAndTest(promotion, heads);
  }
  std::vector<std::string> names;
  for (const ObjectId object : facts.objects) {
    if (names.size() == dependenciesNamed) {
      names.push_back(fmt::format("{} more", facts.objects.size() - dependenciesNamed));
      break;
    }
    names.push_back(fmt::format("'{}'", context.holders.pathOf(object, transaction.id)));
  }
  refuse(ErrorCode::dependency, std::move(facts),
         "This selection depends on other changes. Check in with it: {}.", fmt::join(names, ", "));
}

}  // namespace

CheckedIn checkInChanges(Context& context, const TransactionRecord& transaction, const CheckInOrder& order) {
  auto heads = context.store.heads.changesIn(transaction.workspace());
  const std::size_t changed = heads.size();
  if (const auto* targets = std::get_if<std::vector<Target>>(&order.objects)) {
    const auto selected = coveredBy(context, transaction, *targets);
    std::erase_if(heads, [&](const Head& head) { return !selected.contains(head.object()); });
  }
  std::vector<ObjectId> objects;
  objects.reserve(heads.size());
  for (const Head& head : heads) objects.push_back(head.object());
  requireNotLent(context, transaction.id, objects, "check it in");

  std::vector<ObjectId> toRelease = context.locks.objectsOf(transaction.id);
  if (const auto* targets = std::get_if<std::vector<Target>>(&order.release)) {
    const auto covered = coveredBy(context, transaction, *targets);
    std::erase_if(toRelease, [&](ObjectId object) { return !covered.contains(object); });
  }

  Promotion promotion(context, transaction, order.message);
  if (heads.size() == changed) {
    for (const Head& head : heads) promotion.move(head);
  } else if (auto culprits = promoteAndTest(promotion, heads); !culprits.empty()) {
    refuseSelection(context, transaction, promotion, std::move(culprits));
  }
  promotion.moveLinks();
  Event& event = promotion.log();
  releaseObjects(context, transaction, toRelease);
  event.kept = context.locks.objectsOf(transaction.id);
  return promotion.result();
}

CheckedIn checkInForCommit(Context& context, const TransactionRecord& transaction,
                           const std::string& message) {
  Promotion promotion(context, transaction, message);
  for (const Head& head : context.store.heads.changesIn(transaction.workspace())) promotion.move(head);
  promotion.moveLinks();
  if (promotion.movedAnything()) promotion.log();
  return promotion.result();
}

}  // namespace tranca::workspace
