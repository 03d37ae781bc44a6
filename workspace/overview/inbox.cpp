#include "tranca/workspace/overview/inbox.hpp"

#include <set>

#include "tranca/workspace/reading/log.hpp"
#include "tranca/workspace/reading/paging.hpp"

namespace tranca::workspace {
namespace {

constexpr std::size_t outcomesReadPerTransaction = 1000;

/// Equal for the events of one transaction that asked for, or got, the same thing.
std::string wishOf(const Event& event) {
  std::string operation(event.type == EventType::loan ? nameOf(Permit::lend) : nameOf(event.type));
  if (event.type == EventType::asked) operation = event.facts.at("operation");
  std::string wish = fmt::format("{} {}", operation, event.objects.at(0).value);
  for (const GrantedItem& item : event.items) wish += ' ' + toString(item.region.value());
  return wish;
}

Position positionInInbox(const InboxEntry& entry) {
  const auto newestFirst = [](Time time) { return INT64_MAX - time.time_since_epoch().count(); };
  if (const auto* open = std::get_if<OpenLoan>(&entry)) {
    return {newestFirst(open->loan.since), -open->loan.id.value, open->lent ? "lent" : "taken"};
  }
  const auto* refused = std::get_if<RefusedRequest>(&entry);
  const Event& event = refused != nullptr ? refused->event : std::get<GrantedWait>(entry).event;
  return {newestFirst(event.time), -event.seq.value};
}

class InboxSearch {
 public:
  InboxSearch(Hierarchy& hierarchy, Access& access)
      : hierarchy_(hierarchy), store_(hierarchy.store()), access_(access) {}

  std::vector<InboxEntry> run() {
    for (const TransactionId id : store_.transactions.active()) {
      const bool own = hierarchy_.record(id).owner == access_.actor().name;
      if (own) addLoans(id);
      readOutcomes(id, own);
    }
    if (!refusals_.empty()) addRefusals();
    return std::move(entries_);
  }

 private:
  void addLoans(TransactionId id) {
    for (Loan& loan : store_.loans.givenBy(id)) entries_.emplace_back(OpenLoan{std::move(loan), true});
    for (Loan& loan : store_.loans.takenBy(id)) entries_.emplace_back(OpenLoan{std::move(loan), false});
  }

  void readOutcomes(TransactionId id, bool own) {
    std::set<std::string> wishes;
    for (Event& event : store_.log.outcomesOf(id, outcomesReadPerTransaction)) {
      if (event.type == EventType::dequeued) {
        if (own && event.facts.at("state") == nameOf(RequestState::granted))
          entries_.emplace_back(GrantedWait{std::move(event)});
      } else if (wishes.insert(wishOf(event)).second && event.type == EventType::asked) {
        // Only the last word on a wish counts: it may have been repeated, or fulfilled.
        if (auto visible = visiblePart(access_, std::move(event))) refusals_.push_back(std::move(*visible));
      }
    }
  }

  void addRefusals() {
    std::vector<ObjectId> objects;
    for (const Event& event : refusals_)
      objects.insert(objects.end(), event.objects.begin(), event.objects.end());
    const LockTable locks(store_.lockIndex.covering(std::move(objects)));
    Holders holders(hierarchy_, locks);
    for (const Event& event : refusals_) {
      auto remedies = remediesFor(hierarchy_, holders, event, access_.actor().name);
      if (remedies.empty()) continue;
      entries_.emplace_back(
          RefusedRequest{event, hierarchy_.record(event.transaction).owner, std::move(remedies)});
    }
  }

  Hierarchy& hierarchy_;
  Store& store_;
  Access& access_;
  std::vector<Event> refusals_;
  std::vector<InboxEntry> entries_;
};

}  // namespace

Page<InboxEntry> readInbox(Hierarchy& hierarchy, Access& access, const PageRequest& page) {
  return pageOfAll(InboxSearch(hierarchy, access).run(), page, positionInInbox, std::identity{});
}

}  // namespace tranca::workspace
