#include "tranca/workspace/transaction.hpp"

#include <set>

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/locks/check_out.hpp"
#include "tranca/workspace/locks/release.hpp"
#include "tranca/workspace/locks/wait_queue.hpp"
#include "tranca/workspace/publishing/check_in.hpp"
#include "tranca/workspace/publishing/discard.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/review/gate.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"

namespace tranca::workspace {
namespace {

std::vector<UserName> sortedOnce(const std::vector<UserName>& names) {
  const std::set<UserName> distinct(names.begin(), names.end());
  return {distinct.begin(), distinct.end()};
}

}  // namespace

Transaction::Transaction(Context& context, TransactionRecord record)
    : context_(context), record_(std::move(record)) {}

void Transaction::saveRecord() { context_.hierarchy.save(record_); }

void Transaction::lacks(std::string_view operation, std::string_view instead) const {
  refuse(ErrorCode::wrongKind, "A {} transaction cannot {}. {}.", record_.kind, operation, instead);
}

void Transaction::storeAsNew(TransactionRecord& record) {
  record.id = context_.store.transactions.insert(record);
  auto& facts = context_.log(EventType::begin, record.id).facts;
  facts = {{"kind", record.kind}, {"owner", record.owner.text}, {"title", record.title}};
  if (record.parent) facts["parent"] = toString(*record.parent);
  if (const auto limit = idleLimit()) context_.engine.activity.watch(record.id, *limit, context_.now);
}

Begun Transaction::begin(const BeginOrder& order) {
  admitBegin(order);
  admitPermits(order.permits);
  admitTeam({.members = order.members.empty() ? std::nullopt : std::optional{order.members},
             .permitsInside = order.permitsInside});
  record_.members = sortedOnce(order.members);
  record_.permitsInside = order.permitsInside.value_or(Permits::all());
  storeAsNew(record_);
  return {record_, checkOut(order.checkout)};
}

void Transaction::admitTeam(const AmendOrder& order) const {
  if (order.members || order.permitsInside) lacks("have members or permits_inside", "Use a group");
}

void Transaction::amend(const AmendOrder& order) {
  admitTeam(order);
  if (order.permits) admitPermits(*order.permits);
  record_.title = order.title.value_or(record_.title);
  record_.members = sortedOnce(order.members.value_or(record_.members));
  record_.permits = order.permits.value_or(record_.permits);
  record_.permitsInside = order.permitsInside.value_or(record_.permitsInside);
  saveRecord();
  context_.log(EventType::amend, record_.id);
}

void Transaction::admitItems(const std::vector<Item>& items) const {
  for (const Item& item : items) {
    if (item.mode != Mode::read && item.mode != Mode::derive) {
      refuse(ErrorCode::invalidRequest, "An intention lock cannot be asked for. Use 'read' or 'derive'.");
    }
    if (!item.permits) continue;
    if (item.permits->under(item.mode) != *item.permits) {
      refuse(ErrorCode::invalidRequest, "A read lock can permit only 'copy'. Drop the others, or derive.");
    }
    admitPermits(*item.permits);
  }
}

std::vector<GrantedItem> Transaction::checkOut(const std::vector<Item>& items) {
  if (items.empty()) return {};
  admitItems(items);
  return checkOutNow(context_, *this, items);
}

GrantedOrQueued Transaction::checkOutOrWait(const std::vector<Item>& items, std::optional<Duration> timeout) {
  try {
    return checkOut(items);
  } catch (const Error& error) {
    // A check-out changes nothing before it is sure of every lock, so there is nothing to undo.
    if (error.code() != ErrorCode::lockConflict) throw;
  }
  return enqueue(context_, record_.id, items, timeout);
}

void Transaction::cancelRequest(RequestId request) {
  const QueuedRequest found = context_.store.queue.get(record_.id, request);
  if (found.state == RequestState::granted) {
    refuse(ErrorCode::alreadyExists, "Request {} was granted already. Release its locks instead.",
           toString(request));
  }
  if (found.state == RequestState::waiting) dequeue(context_, found, RequestState::cancelled);
}

void Transaction::permit(const std::vector<Target>& targets, Permits permits) {
  admitPermits(permits);
  addPermits(context_, record_, targets, permits);
}

void Transaction::release(const std::vector<Target>& targets) { releaseLocks(context_, record_, targets); }

Editor Transaction::edit() { return {context_, *this}; }

CheckedIn Transaction::checkIn(const CheckInOrder& /*order*/) {
  lacks("check in", "Commit it, or use a long transaction");
}

CheckedIn Transaction::checkInAndContinue(const CheckInOrder& order) {
  return checkInChanges(context_, record_, order);
}

CheckedIn Transaction::commit(const CommitOrder& order) {
  if (order.rule) lacks("commit under a rule", "Leave the rule out");
  return checkInAndEnd(order);
}

CheckedIn Transaction::checkInAndEnd(const CommitOrder& order) {
  requireNoLoansGiven("commit");
  for (const Loan& loan : context_.store.loans.takenBy(record_.id)) returnLoan(context_, loan, Changes::keep);
  CheckedIn result = checkInForCommit(context_, record_, order.message);
  Event& event = end(TransactionState::committed);
  event.commit = result.commit;
  if (order.rule) event.facts["rule"] = nameOf(*order.rule);
  return result;
}

void Transaction::abort(const AbortOrder& order) {
  if (order.compensate == Compensate::yes)
    lacks("abort with compensation", "Abort it plainly, and revert its commits");
  if (order.force == Force::no) requireNoLoansGiven("abort without force");
  for (const Loan& loan : context_.store.loans.givenBy(record_.id)) expireLoan(context_, loan);
  for (const Loan& loan : context_.store.loans.takenBy(record_.id))
    returnLoan(context_, loan, Changes::discard);
  withdrawReleases(context_, record_.id);
  Event& event = end(TransactionState::aborted);
  if (!order.reason.empty()) event.facts["reason"] = order.reason;
}

void Transaction::requireNoLoansGiven(std::string_view deed) const {
  for (const Loan& loan : context_.store.loans.givenBy(record_.id)) refuseOutstanding(context_, loan, deed);
}

Event& Transaction::end(TransactionState state) {
  if (const auto waiting = context_.store.queue.waitingOf(record_.id)) {
    dequeue(context_, *waiting, RequestState::cancelled);
  }
  withdrawProposal(context_, record_.id);
  Savepoints(context_, record_.id).dropAll();
  discardWorkspace(context_, record_.workspace());
  context_.locks.eraseAllOf(record_.id);
  context_.store.regionLocks.eraseAllOf(record_.id);
  record_.state = state;
  record_.ended = context_.now;
  saveRecord();
  context_.ended.push_back(record_.id);
  Event& event =
      context_.log(state == TransactionState::committed ? EventType::commit : EventType::abort, record_.id);
  event.facts = {{"kind", record_.kind}, {"owner", record_.owner.text}};
  return event;
}

Regrouped Transaction::split(const SplitOrder& /*order*/) {
  lacks("be split", "Use a long or user transaction");
}

Regrouped Transaction::join(Transaction& /*sibling*/) {
  lacks("be joined", "Use a long or user transaction");
}

void Transaction::admitSavepoints() const { lacks("have savepoints", "Use a long or user transaction"); }

Handover Transaction::copy(const Target& /*target*/) { lacks("take a copy", "Use a user transaction"); }

void Transaction::dropCopy(ObjectId /*object*/) { lacks("have copies", "Use a user transaction"); }

Loan Transaction::borrow(const Target& /*target*/, std::optional<Duration> /*timeout*/) {
  lacks("borrow", "Use a user transaction");
}

Loan Transaction::giveBack(LoanId /*loan*/, Changes /*changes*/) {
  lacks("return a loan", "Use the user transaction that borrowed it");
}

Handover Transaction::take(const Target& /*target*/) { lacks("take a grant", "Use a user transaction"); }

}  // namespace tranca::workspace
