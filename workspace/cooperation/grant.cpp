#include "tranca/workspace/cooperation/grant.hpp"

#include <algorithm>

#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"
#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/publishing/changes.hpp"
#include "tranca/workspace/publishing/sideways.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"

namespace tranca::workspace {
namespace {

class Grant {
 public:
  Grant(Context& context, TransactionId requester, const Target& target)
      : context_(context),
        requester_(requester),
        target_(target),
        offer_(context, requester, target, Permit::grant),
        losers_(context.hierarchy.apartFrom(offer_.holder(), requester)) {}

  Handover take() {
    offer_.requireAvailable();
    offer_.requirePermitted();
    offer_.regions().empty() ? moveObjects()
                             : grantRegions(context_, requester_, losers_, target_.object, offer_.regions());
    offer_.log(EventType::grant);
    return {offer_.holder(), offer_.objects(), offer_.regions()};
  }

 private:
  void moveObjects() {
    const auto datasets = context_.store.layers.datasets();
    for (const ObjectId object : offer_.objects()) requireNoThirdHolder(object);
    for (const ObjectId object : offer_.objects()) {
      moveChanges(object);
      moveLock(object);
      if (std::ranges::binary_search(datasets, object))
        grantRegions(context_, requester_, losers_, object, {});
    }
    requireNone(lackedByTaker(context_.hierarchy.view(requester_), changed_, moved_), "depends on");
    if (outermostChanged_)
      requireNone(brokenForLoser(context_.hierarchy, losers_[*outermostChanged_], changed_), "is needed by");
    for (const ObjectId object : changed_)
      dropHeadIfUnchanged(context_, context_.hierarchy.record(requester_), object);
    for (const TransactionId party : {requester_, offer_.holder()})
      Savepoints(context_, party).settle(offer_.objects());
  }

  void requireNoThirdHolder(ObjectId object) const {
    auto holds = context_.holders.blocking(requester_, {.objects = {{object, Mode::derive}}});
    std::erase_if(holds, [&](const Hold& hold) {
      return std::find(losers_.begin(), losers_.end(), hold.terms.holder) != losers_.end();
    });
    if (!holds.empty()) refuseConflict(context_, holds);
  }

  // Outermost first: a removal must find the version that it removes already moved.
  void moveChanges(ObjectId object) {
    Store& store = context_.store;
    const WorkspaceId to = workspaceOf(requester_);
    std::optional<Head> newest;
    for (std::size_t level = losers_.size(); level-- > 0;) {
      const auto head = store.heads.find(object, workspaceOf(losers_[level]));
      if (!head) continue;
      for (const VersionId version : versionsUnder(store, *head)) {
        store.versions.handOver(version, to, HeldAs::own);
        moved_.push_back(version);
      }
      moveRemovals(store, object, head->workspace, to);
      store.heads.erase(*head);
      newest = head;
      outermostChanged_ = std::max(outermostChanged_, std::optional{level});
    }
    if (!newest) return;
    newest->workspace = to;
    store.heads.put(*newest);
    changed_.push_back(object);
  }

  void moveLock(ObjectId object) {
    for (const TransactionId loser : losers_) {
      context_.locks.erase(loser, object, Basis::checkout);
      context_.locks.erase(loser, object, Basis::change);
    }
    discardCopy(context_, requester_, object);
    context_.locks.put(object,
                       {.holder = requester_,
                        .mode = Mode::derive,
                        .since = context_.now,
                        .root = target_.scope == Scope::tree ? std::optional{target_.object} : std::nullopt});
  }

  void requireNone(const std::set<ObjectId>& culprits, std::string_view relation) const {
    if (culprits.empty()) return;
    refuse(ErrorCode::dependency, {.objects = {culprits.begin(), culprits.end()}},
           "The work on '{}' {} other unfinished work, on '{}'. Take the assembly that has both, ask the "
           "holder to check in, or borrow it instead.",
           context_.holders.pathOf(target_.object, requester_), relation,
           context_.holders.pathOf(*culprits.begin(), offer_.holder()));
  }

  Context& context_;
  TransactionId requester_;
  Target target_;
  Offer offer_;
  std::vector<TransactionId> losers_;            ///< The holder, then its groups outwards.
  std::optional<std::size_t> outermostChanged_;  ///< Of the losers, the last that lost a change.
  std::vector<ObjectId> changed_;
  std::vector<VersionId> moved_;
};

}  // namespace

Handover takeGrant(Context& context, TransactionId requester, const Target& target) {
  return Grant(context, requester, target).take();
}

}  // namespace tranca::workspace
