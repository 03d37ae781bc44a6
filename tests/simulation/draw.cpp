#include <algorithm>

#include "simulation/action.hpp"
#include "simulation/configuration/operations.hpp"
#include "simulation/steering/steering.hpp"

namespace tranca::workspace::simulation {

namespace {

constexpr std::size_t mostTransactions = 8;
constexpr std::size_t mostObjects = 10;

class Drawing {
 public:
  Drawing(Step step, const Snapshot& state) : state_(state), dice_(step.seed), action_{step.op} {}

  std::optional<Action> finish() {
    if (!(action_.op <= Op::beginScript ? drawBegin()
          : action_.op >= Op::passTime  ? drawTime()
                                        : drawAct())) {
      return std::nullopt;
    }
    if (hopeless_ && dice_.percent(90)) return std::nullopt;
    return std::move(action_);
  }

 private:
  WorkspaceId here() const { return workspaceOf(action_.transaction); }

  /// One that `fits`, with a few exceptions to see them refused.
  template <class T, class Fits>
  T prefer(const std::vector<T>& all, Fits fits) {
    std::vector<T> fitting;
    std::copy_if(all.begin(), all.end(), std::back_inserter(fitting), fits);
    hopeless_ = hopeless_ || fitting.empty();
    return dice_.pick(fitting.empty() || dice_.percent(8) ? all : fitting);
  }

  bool locked(ObjectId object, const std::function<bool(const Terms&)>& how) const {
    return std::any_of(state_.locks.begin(), state_.locks.end(),
                       [&](const auto& lock) { return lock.first == object && how(lock.second); });
  }
  bool own(TransactionId holder, ObjectId object) const {
    return state_.overlays.contains({workspaceOf(holder), object}) || locked(object, [&](const Terms& terms) {
             return terms.holder == holder && (terms.mode == Mode::derive || action_.op == Op::release);
           });
  }
  ObjectId visibleObject() {
    return prefer(state_.objects, [&](ObjectId object) {
      const auto head = state_.newest(here(), object);
      return head && !head->deleted;
    });
  }
  VersionId versionOf(ObjectId object) {
    const auto history = state_.history(here(), object);
    if (history.empty() || dice_.percent(8)) return {object, VersionNumber(1 + dice_.below(4))};
    return dice_.percent(50) ? history.back() : dice_.pick(history);
  }
  Scope scope() { return dice_.percent(50) ? Scope::tree : Scope::self; }
  Permits permits() {
    Permits some = Permits::all();
    if (dice_.percent(20)) some.bits = dice_.below(8);
    return some;
  }
  Path path() {
    return Path::parse(
        dice_.pick(std::array{"a", "A", "b", "c", "d", "e", "f", "g", "h", "i", "a/x", "b/x", "b/y"}));
  }
  std::vector<Component> components() {
    std::vector<Component> list;
    for (auto count = state_.objects.empty() ? 0 : dice_.below(3); count > 0; --count) {
      list.push_back({visibleObject()});
      if (dice_.percent(35)) list.back().version = versionOf(list.back().object).number;
    }
    return list;
  }
  std::vector<Item> items() {
    std::vector<Item> list(dice_.percent(20) ? 2 : 1);
    for (Item& item : list) {
      item = {visibleObject(), dice_.percent(75) ? Mode::derive : Mode::read, scope()};
      if (dice_.percent(10)) item.permits = permits().under(item.mode);
    }
    return list;
  }

  bool drawTime() {
    action_.time = std::chrono::minutes{dice_.pick(std::array{0, 1, 3, 10})};
    return true;
  }

  bool drawBegin() {
    if (state_.active.size() >= mostTransactions) return false;
    BeginOrder& order = action_.begin;
    action_.actor = dice_.pick(everyone);
    if (action_.op == Op::beginScript) {
      order.kind = dice_.percent(50) ? "short" : "long";
    } else {
      order = {.kind = action_.op == Op::beginUser ? "user" : "group", .permits = permits()};
      auto groups = state_.active;
      std::erase_if(groups, [&](TransactionId id) { return !state_.transactions.at(id).group(); });
      if (groups.size() >= mostTransactions / 2 && action_.op == Op::beginGroup) return false;
      if (!groups.empty() && dice_.percent(75)) order.parent = dice_.pick(groups);
    }
    if (order.parent) {
      const auto& group = state_.transactions.at(*order.parent);
      action_.transaction = *order.parent;
      action_.actor = action_.op == Op::beginGroup ? group.owner : dice_.pick(group.members);
    }
    if (action_.op == Op::beginGroup) order.members = {dice_.pick(everyone), dice_.pick(everyone)};
    if (!state_.objects.empty() && dice_.percent(25)) order.checkout = action_.items = items();
    return true;
  }

  bool actsOnOwn() const {
    const Op op = action_.op;
    return (op >= Op::write && op <= Op::freeze) || op == Op::release || op == Op::permit ||
           op == Op::checkIn || op == Op::dropCopy;
  }

  bool suits(TransactionId id) const {
    const Op op = action_.op;
    const auto& transaction = state_.transactions.at(id);
    const bool holds =
        std::any_of(state_.objects.begin(), state_.objects.end(), [&](ObjectId o) { return own(id, o); });
    if (op >= Op::copy) return transaction.kind == "user";
    if (op >= Op::write && op <= Op::freeze) return !transaction.group() && holds;
    if (op >= Op::create && op <= Op::unlink) return !transaction.group();
    if (op == Op::commit) return state_.childrenOf(workspaceOf(id)).empty();
    return holds || !actsOnOwn();
  }

  bool drawAct() {
    if (state_.active.empty() || (state_.objects.empty() && action_.op != Op::create)) return false;
    action_.transaction = prefer(state_.active, [&](TransactionId id) { return suits(id); });
    // Left to chance, a proposal is nearly always outdated before anyone tries to ship it.
    const bool ships = action_.op == Op::checkIn || action_.op == Op::commit;
    if (ships && !state_.proposals.empty() && dice_.percent(60))
      action_.transaction = dice_.pick(state_.proposals).first;
    action_.flag = dice_.percent(action_.op == Op::giveBack ? 80 : 40);
    action_.permits = permits();
    action_.time = std::chrono::minutes{dice_.pick(std::array{2, 60})};
    if (actsOnOwn()) {
      action_.target = {prefer(state_.objects, [&](ObjectId o) { return own(action_.transaction, o); }),
                        scope()};
    }
    if (!drawDetails()) return false;
    action_.actor = state_.transactions.at(action_.transaction).owner;
    return true;
  }

  bool drawDetails() {
    switch (action_.op) {
      case Op::checkOut:
      case Op::await:
        action_.items = items();
        return true;
      case Op::create:
        action_.edit = {.path = path(), .components = components()};
        return state_.objects.size() < mostObjects;
      case Op::write:
      case Op::rename:
      case Op::compose:
        drawUpdate();
        return true;
      case Op::removeVersion:
        action_.version = versionOf(action_.target.object);
        return true;
      case Op::link:
        action_.version = versionOf(visibleObject());
        action_.other = versionOf(visibleObject());
        return true;
      case Op::checkIn:
        drawCheckIn();
        return true;
      case Op::copy:
      case Op::borrow:
      case Op::take:
        action_.target.object = prefer(state_.objects, [&](ObjectId object) {
          return locked(object, [&](const Terms& terms) { return terms.holder != action_.transaction; });
        });
        return true;
      default:
        return drawExisting();
    }
  }

  void drawUpdate() {
    if (action_.op == Op::rename) action_.edit.path = path();
    if (action_.op == Op::compose) action_.edit.components = components();
    if (!dice_.percent(25)) return;
    action_.target.object = visibleObject();
    action_.base = versionOf(action_.target.object).number;
  }

  void drawCheckIn() {
    if (dice_.percent(60)) action_.checkIn.objects = std::vector{action_.target};
    if (dice_.percent(25)) action_.checkIn.release = std::vector{action_.target};
    if (dice_.percent(25)) action_.checkIn.release = Everything{};
  }

  bool drawExisting() {
    if (action_.op == Op::cancel) {
      if (state_.waiting.empty()) return false;
      const auto [request, owner] = dice_.pick(state_.waiting);
      action_.id = request.value;
      action_.transaction = owner;
    } else if (action_.op == Op::giveBack) {
      if (state_.loans.empty()) return false;
      const auto [loan, parties] = dice_.pick(state_.loans);
      action_.id = loan.value;
      action_.transaction = parties.borrower;
    } else if (action_.op == Op::dropCopy && !state_.overlays.empty() && dice_.percent(80)) {
      const auto [workspace, object] = dice_.pick(state_.overlays).first;
      action_.transaction = transactionOf(workspace);
      action_.target.object = object;
    } else if (action_.op == Op::unlink) {
      if (state_.links.empty()) return false;
      action_.id = dice_.pick(state_.links).first.value;
    }
    return true;
  }

  const Snapshot& state_;
  Dice dice_;
  Action action_;
  bool hopeless_ = false;
};

}  // namespace

std::optional<Action> draw(Step step, const Snapshot& state) {
  if (configures(step.op)) return drawConfiguring(step, state);
  return steers(step.op) ? drawSteering(step, state) : Drawing(step, state).finish();
}

}  // namespace tranca::workspace::simulation
