#include <algorithm>

#include "simulation/steering/steering.hpp"

namespace tranca::workspace::simulation {

namespace {

class SteeringDraw {
 public:
  SteeringDraw(Step step, const Snapshot& state) : state_(state), dice_(step.seed), action_{step.op} {}

  std::optional<Action> finish() {
    if (state_.active.empty() || state_.objects.empty()) return std::nullopt;
    const auto suited = among(state_.active, [&](TransactionId id) { return suits(id); });
    if (suited.empty() && dice_.percent(97)) return std::nullopt;
    action_.transaction = dice_.pick(suited.empty() || dice_.percent(8) ? state_.active : suited);
    action_.actor = record(action_.transaction).owner;
    action_.flag = dice_.percent(15);
    drawDetails();
    return std::move(action_);
  }

 private:
  template <class T, class Fits>
  static std::vector<T> among(std::vector<T> all, Fits fits) {
    std::erase_if(all, [&](const T& each) { return !fits(each); });
    return all;
  }

  const Snapshot::Txn& record(TransactionId id) const { return state_.transactions.at(id); }

  std::vector<ObjectId> heldBy(TransactionId id) const {
    return among(state_.objects, [&](ObjectId object) {
      return std::ranges::any_of(
          state_.locks, [&](const auto& lock) { return lock.first == object && lock.second.holder == id; });
    });
  }

  std::vector<TransactionId> twinsOf(TransactionId id) const {
    return among(state_.childrenOf(workspaceOf(record(id).parent)), [&](TransactionId other) {
      return other != id && record(other).owner == record(id).owner && record(other).kind == record(id).kind;
    });
  }

  std::vector<std::string> savepointsOf(TransactionId id) const {
    return among(std::vector<std::string>{"p", "q", "r"}, [&](const std::string& name) {
      return state_.savepoints.contains({id, name});
    });
  }

  bool suits(TransactionId id) const {
    const std::string& kind = record(id).kind;
    switch (action_.op) {
      case Op::setPolicy:
        return true;
      case Op::propose:
        return state_.reviewed.contains(workspaceOf(record(id).parent)) &&
               !state_.cargo(workspaceOf(id)).empty();
      case Op::approve:
      case Op::withdraw:
        return state_.proposals.contains(id);
      case Op::split:
        return kind != "short" && !heldBy(id).empty() && state_.active.size() < 10;
      case Op::join:
        return kind != "short" && !twinsOf(id).empty();
      case Op::savepoint:
        return kind == "long" || kind == "user";
      case Op::rollBack:
      case Op::dropSavepoint:
        return !savepointsOf(id).empty();
      case Op::compensate:
        return kind == "long" && std::ranges::count(state_.committers, id) > 0;
      default:
        return kind != "group";
    }
  }

  Target heldTarget() {
    const auto held = heldBy(action_.transaction);
    return {dice_.pick(held.empty() ? state_.objects : held), dice_.percent(50) ? Scope::tree : Scope::self};
  }

  UserName approver() {
    const auto parent = record(action_.transaction).parent;
    const auto reviewers = among(std::vector(everyone.begin(), everyone.end()), [&](const UserName& user) {
      return user != action_.actor &&
             (!parent || record(*parent).owner == user || record(*parent).members.contains(user));
    });
    return reviewers.empty() || dice_.percent(15) ? dice_.pick(everyone) : dice_.pick(reviewers);
  }

  void drawPolicy() {
    if (!record(action_.transaction).group()) action_.transaction = {};
    if (dice_.percent(35)) return;
    action_.policy.approvals = dice_.pick(std::array{0, 1, 1, 1, 2});
    if (action_.policy.approvals == 0 || dice_.percent(20))
      action_.policy.responsible = {{dice_.pick(std::array{"", "a", "b", "c"}), {dice_.pick(everyone)}}};
  }

  void drawDetails() {
    const Op op = action_.op;
    const TransactionId id = action_.transaction;
    if (op == Op::setPolicy) drawPolicy();
    if (op == Op::propose && dice_.percent(25)) action_.checkIn.objects = std::vector{heldTarget()};
    if (op == Op::approve) action_.actor = approver();
    if (op == Op::approve || op == Op::withdraw)
      action_.id = state_.proposals.contains(id) ? state_.proposals.at(id).value : 1;
    if (op == Op::split) {
      std::vector targets{heldTarget()};
      if (dice_.percent(30)) targets.push_back(heldTarget());
      action_.checkIn.objects = targets;
    }
    if (op == Op::join) action_.id = dice_.pick(twinsOf(id).empty() ? state_.active : twinsOf(id)).value;
    if (op == Op::savepoint || op == Op::rollBack || op == Op::dropSavepoint) {
      const auto known = savepointsOf(id);
      action_.name =
          op == Op::savepoint || known.empty() ? dice_.pick(std::array{"p", "q", "r"}) : dice_.pick(known);
    }
    if (op == Op::restore) action_.version = dice_.pick(state_.versions).first;
    if (op == Op::undo) {
      const auto back = static_cast<std::int64_t>(dice_.percent(60) ? 0 : dice_.below(4));
      action_.id = std::max<std::int64_t>(1, std::ssize(state_.committers) - back);
    }
  }

  const Snapshot& state_;
  Dice dice_;
  Action action_;
};

}  // namespace

std::optional<Action> drawSteering(Step step, const Snapshot& state) {
  return SteeringDraw(step, state).finish();
}

std::vector<Step> scriptEpisode(std::uint64_t seed, std::size_t length) {
  Dice dice(~seed);
  auto steps = episode(seed, length);
  // The first steps publish the assemblies.
  for (auto step = std::ranges::find(steps, Op::commit, &Step::op); step != steps.end(); ++step) {
    if (step->op <= Op::beginScript) step->op = Op::beginScript;
    if (step->op >= Op::copy && step->op <= Op::withdraw)
      step->op = dice.pick(
          std::array{Op::beginScript, Op::checkOut, Op::write, Op::release, Op::checkIn, Op::commit});
  }
  return steps;
}

}  // namespace tranca::workspace::simulation
