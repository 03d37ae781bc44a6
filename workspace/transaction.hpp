#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "tranca/model/event.hpp"
#include "tranca/workspace/orders.hpp"
#include "tranca/workspace/writing/editor.hpp"

namespace tranca::workspace {

struct Context;

/// T1: what every kind of transaction can do. An object of this class lasts for one request, and comes
/// from Session, which has checked that the transaction is active and that the actor may act in it.
/// Any call may throw Error; let it leave Project::apply, which undoes the request.
///
/// An operation that a kind does not override is refused as `wrong_kind`. To add a kind, inherit from this
/// class or one in kinds/, and register it in Kinds.
class Transaction {
 public:
  Transaction(Context& context, TransactionRecord record);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  virtual ~Transaction() = default;

  const TransactionRecord& record() const { return record_; }

  /// T2. For Session, on a record that is not stored yet.
  Begun begin(const BeginOrder& order);
  void amend(const AmendOrder& order);

  /// L2, L7, L8: one result for each item.
  std::vector<GrantedItem> checkOut(const std::vector<Item>& items);
  /// L9, L10
  GrantedOrQueued checkOutOrWait(const std::vector<Item>& items, std::optional<Duration> timeout);
  void cancelRequest(RequestId request);
  /// L2, X2: adds permits to what is held of the targets, and takes no lock.
  void permit(const std::vector<Target>& targets, Permits permits);
  /// T6
  virtual void release(const std::vector<Target>& targets);

  /// Valid while this object is.
  virtual Editor edit();
  /// T3
  virtual CheckedIn checkIn(const CheckInOrder& order);
  /// T4
  virtual CheckedIn commit(const CommitOrder& order);
  /// T4. For Session::abort, since others than the owner may abort.
  virtual void abort(const AbortOrder& order);

  /// X4
  virtual Handover copy(const Target& target);
  virtual void dropCopy(ObjectId object);
  /// X5
  virtual Loan borrow(const Target& target, std::optional<Duration> timeout);
  virtual Loan giveBack(LoanId loan, Changes changes);
  /// X7
  virtual Handover take(const Target& target);

  /// S1: moves objects into a new sibling.
  virtual Regrouped split(const SplitOrder& order);
  /// S2: takes over all that `sibling` has, and ends it.
  virtual Regrouped join(Transaction& sibling);

  /// U1. A name that is in use is `already_exists`.
  NamedPoint setSavepoint(const std::string& name);
  /// Returns the objects that changed. The savepoint stays, and later ones go.
  std::vector<ObjectId> rollBack(const std::string& savepoint);
  void dropSavepoint(const std::string& name);

  /// After this long without a request, the transaction is aborted.
  virtual std::optional<Duration> idleLimit() const { return std::nullopt; }
  /// X5
  virtual bool lends() const { return false; }
  /// Throws to refuse a new or stronger lock, however it was asked for.
  virtual void admitLock() const {}

 protected:
  /// Throws unless the actor may begin this kind as ordered. May complete the record, which is then stored.
  virtual void admitBegin(const BeginOrder& order) = 0;
  /// Throws unless this kind can offer `permits`.
  virtual void admitPermits(Permits permits) const = 0;
  /// Throws unless the members or `permitsInside` may change as ordered.
  virtual void admitTeam(const AmendOrder& order) const;

  /// Throws unless this kind has savepoints.
  virtual void admitSavepoints() const;

  /// S1, S2, for the kinds that have them.
  Regrouped splitOffSibling(const SplitOrder& order);
  Regrouped absorb(Transaction& sibling);
  /// T3, for the kinds that have it.
  CheckedIn checkInAndContinue(const CheckInOrder& order);
  /// The part of a commit that all kinds share.
  CheckedIn checkInAndEnd(const CommitOrder& order);
  [[noreturn]] void lacks(std::string_view operation, std::string_view instead) const;

  Context& context() const { return context_; }
  /// Follow a change with saveRecord().
  TransactionRecord& mutableRecord() { return record_; }
  void saveRecord();

 private:
  /// Gives `record`, which is of this kind, its id, and logs its begin.
  void storeAsNew(TransactionRecord& record);
  void admitItems(const std::vector<Item>& items) const;
  void requireNoLoansGiven(std::string_view deed) const;
  Event& end(TransactionState state);

  Context& context_;
  TransactionRecord record_;
};

}  // namespace tranca::workspace
