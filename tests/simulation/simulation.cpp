#include "simulation/simulation.hpp"

#include "simulation/configuration/oracle.hpp"
#include "simulation/steering/audit_oracle.hpp"
#include "simulation/steering/review_oracle.hpp"
#include "simulation/steering/steering.hpp"
#include "simulation/steering/undo_oracle.hpp"
#include "tranca/versioning/stores/event_store.hpp"

namespace tranca::workspace::simulation {

namespace {

class World {
 public:
  World(const Kinds& kinds, Tally& tally) : kinds_(kinds), tally_(tally) {
    project_.emplace(database_, clock_, Settings{}, kinds_);
  }

  void take(Step step) {
    auto action = draw(step, state_);
    if (!action) return;
    if (action->writes() || action->op == Op::create) action->edit.attributes = lineage_.nextMark();
    transcript.push_back(action->describe());
    const EventSeq seen = log_.lastEvent();
    Outcome outcome = action->op >= Op::passTime ? letTimePass(*action) : perform(*project_, *action);
    outcome.events = log_.after(seen, 1000);
    note(*action, outcome);

    Snapshot after(database_, project_->locks());
    locks_.judge(*action, outcome, state_);
    reviews_.judge(*action, outcome, state_, after);
    if (outcome.refusal) {
      DEMAND(after == state_, "P6: a refused request changed something");
      return;
    }
    Dice dice(~step.seed);
    checkChange(*action, outcome, after);
    state_ = std::move(after);
    locks_.check(state_, database_, project_->locks(), dice);
    lineage_.check(state_);
    checkWhole(state_);
    configuration_.check(state_, database_, dice);
    checkPrivacy(state_, database_, seen, dice);
    reviews_.checkPrivacy(state_, database_, dice);
    if (dice.percent(5)) checkVerifies(database_);
    checkAnyOrderEnds(database_, clock_, kinds_, state_, dice);
  }

  void audit() { tally_.releasedReads += audits_.check(database_); }

  std::vector<std::string> transcript;

 private:
  Outcome letTimePass(const Action& action) {
    if (action.op == Op::restart) {
      project_.emplace(database_, clock_, Settings{}, kinds_);
      DEMAND(Snapshot(database_, project_->locks()) == state_, "T8: a restart changed something");
    }
    clock_.advance(action.time);
    project_->expire();
    return {};
  }

  void note(const Action& action, const Outcome& outcome) {
    ++tally_.steps;
    ++(outcome.refusal ? tally_.refused[outcome.refusal->code()] : tally_.done[action.op]);
    std::string& line = transcript.back();
    if (outcome.refusal) line += fmt::format(" -> {}", nameOf(outcome.refusal->code()));
    if (outcome.transaction != action.transaction) line += " -> " + toString(outcome.transaction);
    if (outcome.written) line += " -> " + nameOfVersion(outcome.written->id);
    if (outcome.queued) line += " -> " + toString(*outcome.queued);
  }

  void checkChange(const Action& action, const Outcome& outcome, const Snapshot& after) {
    if (reverts(action.op)) {
      locks_.grantRevert(action, outcome, state_);
      lineage_.followRevert(action, state_, after);
    }
    checkWriteWasLocked(action, locks_, state_, after);
    checkNothingLost(action, state_, after, database_, clock_.now());
    configuration_.follow(action, state_, after, database_);
    lineage_.follow(outcome, state_);
    locks_.follow(action, outcome, state_, after);
    checkRegrouping(action, outcome, state_, after);
    if (after.proposals.size() < state_.proposals.size() && after.committers != state_.committers)
      ++tally_.reviewedCommits;
    reviews_.follow(action, outcome, after);
    undoing_.follow(action, outcome, state_, after);
    audits_.follow(action, after);
  }

  const Kinds& kinds_;
  Tally& tally_;
  versioning::Database database_{":memory:", versioning::Database::Access::write};
  versioning::EventStore log_{database_};
  ManualClock clock_;
  std::optional<Project> project_;
  Snapshot state_;
  LockOracle locks_;
  Lineage lineage_;
  ReviewOracle reviews_;
  UndoOracle undoing_;
  AuditOracle audits_;
  ConfigurationOracle configuration_;
};

std::string ruleOf(const Failure& failure) {
  return failure.violation.substr(0, failure.violation.find(':'));
}

}  // namespace

std::optional<Failure> run(std::span<const Step> steps, const Kinds& kinds, Tally& tally) {
  World world(kinds, tally);
  try {
    for (const Step step : steps) world.take(step);
    world.audit();
  } catch (const std::exception& fault) {
    return Failure{fault.what(), std::move(world.transcript)};
  }
  return std::nullopt;
}

Failure shrink(std::vector<Step> steps, const Kinds& kinds, decltype(&run) runner) {
  Tally ignored;
  Failure smallest = runner(steps, kinds, ignored).value();
  for (std::size_t width = steps.size() / 2; width > 0;) {
    const std::size_t before = steps.size();
    for (std::size_t end = steps.size(); end >= width; end -= width) {
      auto fewer = steps;
      fewer.erase(fewer.begin() + (end - width), fewer.begin() + end);
      const auto failure = runner(fewer, kinds, ignored);
      if (!failure || ruleOf(*failure) != ruleOf(smallest)) continue;
      steps = std::move(fewer);
      smallest = *failure;
    }
    if (steps.size() == before) width /= 2;
  }
  return smallest;
}

}  // namespace tranca::workspace::simulation
