#include "tranca/workspace/audit/audit_reader.hpp"

#include "tranca/model/audit/dot.hpp"
#include "tranca/workspace/audit/traced_transaction.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::workspace {
namespace {

/// Hands each event to the transaction that it is about, if that is a short or long one.
class LogReplay {
 public:
  explicit LogReplay(Store& store) : recorder_(store) {}

  void replay(const Event& event) {
    // A check-in logs the locks that it gives up straight after itself.
    const bool partOfCheckIn =
        event.type == EventType::release && checkIn_ == std::pair(event.transaction, event.time);
    if (!partOfCheckIn) finishCheckIn();
    if (event.type == EventType::begin) {
      const std::string& kind = event.facts.at("kind");
      if (kind == "short" || kind == "long")
        active_.try_emplace(event.transaction, recorder_, event.transaction,
                            UserName{event.facts.at("owner")});
    } else if (const auto traced = active_.find(event.transaction); traced != active_.end()) {
      apply(event, traced->second);
    }
  }

  RecordedHistory finish() && {
    finishCheckIn();
    return std::move(recorder_).finish();
  }

 private:
  void apply(const Event& event, TracedTransaction& traced) {
    const auto sibling = [&](const char* fact) {
      return parseId<TransactionId>(event.facts.at(fact)).value();
    };
    switch (event.type) {
      case EventType::checkout:
        return traced.checkOut(event);
      case EventType::release:
        return traced.release(event);
      case EventType::checkin:
        checkIn_ = {event.transaction, event.time};
        return traced.checkIn(event);
      case EventType::split:
        return traced.splitInto(active_.at(sibling("into")), event);
      case EventType::join:
        traced.absorb(active_.at(sibling("from")));
        active_.erase(sibling("from"));
        return;
      case EventType::rollback:
        // H5: what a savepoint takes back was never a write. Without one, a compensation drops the whole
        // step.
        if (event.facts.contains("name")) return;
        traced.end(audit::Action::abort);
        return traced.resume();
      default:
        traced.end(event.type == EventType::commit ? audit::Action::commit : audit::Action::abort);
        active_.erase(event.transaction);
    }
  }

  void finishCheckIn() {
    if (checkIn_) active_.at(checkIn_->first).resume();
    checkIn_.reset();
  }

  Recorder recorder_;
  std::unordered_map<TransactionId, TracedTransaction> active_;
  std::optional<std::pair<TransactionId, Time>> checkIn_;
};

}  // namespace

RecordedHistory readRecordedHistory(ProjectReader& reader) {
  reader.access().requireRole(Role::lead, "audit the history");
  Store& store = reader.hierarchy().store();
  LogReplay replay(store);
  using enum EventType;
  store.log.scan({.before = EventSeq{INT64_MAX},
                  .types = {begin, checkout, release, checkin, split, join, rollback, commit, abort}},
                 [&](const Event& event) {
                   replay.replay(event);
                   return true;
                 });
  return std::move(replay).finish();
}

std::string Audit::toDot() const {
  const auto transaction = [&](audit::Node node) {
    const auto& [id, step, owner] = recorded.steps[node];
    return fmt::format("{}{} ({})", toString(id), step > 1 ? fmt::format(" step {}", step) : "", owner.text);
  };
  const auto datum = [&](audit::Datum each) { return recorded.paths.at(recorded.objects[each]); };
  return audit::toDot(recorded.history, graph, {transaction, datum});
}

}  // namespace tranca::workspace
