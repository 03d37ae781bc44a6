#include "simulation/simulation.hpp"

#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "simulation/features/map_world.hpp"
#include "simulation/steering/steering.hpp"
#include "tranca/workspace/kinds/user_transaction.hpp"
#include "tranca/workspace/publishing/discard.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace::simulation {

namespace {

constexpr std::size_t episodeLength = 200;
constexpr std::size_t leastSuccesses = 15;

std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::stoull(text);
}

/// What the users of a simulation work on.
struct Subject {
  decltype(&episode) draw;
  decltype(&run) play;
};
constexpr Subject assemblies{episode, run};
constexpr Subject scripts{scriptEpisode, run};
constexpr Subject roadMap{mapEpisode, runOnMap};

/// Runs episodes from `seed` on until `steps` are done. Returns the report of the first that fails.
std::optional<std::string> search(Subject subject, const Kinds& kinds, std::uint64_t seed, std::size_t steps,
                                  Tally& tally) {
  for (; tally.steps < steps; ++seed) {
    if (!subject.play(subject.draw(seed, episodeLength), kinds, tally)) continue;
    const Failure failure = shrink(subject.draw(seed, episodeLength), kinds, subject.play);
    return fmt::format("{}\nTRANCA_SEED={} replays it. The fewest steps found:\n  {}", failure.violation,
                       seed, fmt::join(failure.transcript, "\n  "));
  }
  return std::nullopt;
}

void print(const Tally& tally) {
  fmt::print("{} steps, {} reviewed commits, {} released versions read\n", tally.steps, tally.reviewedCommits,
             tally.releasedReads);
  for (const auto& [op, count] : tally.done) fmt::print("  {:>7} {}\n", count, nameOf(op));
  for (const auto& [code, count] : tally.refused) fmt::print("  {:>7} refused as {}\n", count, nameOf(code));
}

TEST(Simulation, KeepsEveryPromise) {
  Tally tally;
  const auto report = search(assemblies, Kinds::standard(), setting("TRANCA_SEED", 1),
                             setting("TRANCA_STEPS", 32'000), tally);
  ASSERT_FALSE(report) << *report;
  print(tally);
  // An operation that is nearly always refused tests nothing. Compensations are left to the next test,
  // which has the long transactions.
  for (std::size_t index = 0; index < namesOf(Op{}).size(); ++index) {
    const auto op = static_cast<Op>(index);
    const std::size_t least = op == Op::compensate ? 1 : leastSuccesses;
    EXPECT_GE(tally.done[op], least) << nameOf(op) << " rarely succeeded.";
  }
  EXPECT_GE(tally.reviewedCommits, leastSuccesses);
}

TEST(Simulation, KeepsShortAndLongTransactionsSerializable) {
  Tally tally;
  const auto report =
      search(scripts, Kinds::standard(), setting("TRANCA_SEED", 1), setting("TRANCA_STEPS", 8'000), tally);
  ASSERT_FALSE(report) << *report;
  print(tally);
  EXPECT_GT(tally.releasedReads, 0U);
  EXPECT_GE(tally.done[Op::compensate], leastSuccesses);
}

TEST(Simulation, KeepsEveryPromiseForAreasAndFeatures) {
  Tally tally;
  const auto report =
      search(roadMap, Kinds::standard(), setting("TRANCA_SEED", 1), setting("TRANCA_STEPS", 10'000), tally);
  ASSERT_FALSE(report) << *report;
  print(tally);
  for (const Step& step : mapEpisode(1, 10'000)) ASSERT_TRUE(tally.done.contains(step.op)) << nameOf(step.op);
}

// User transactions that each break a rule, to show that the simulation can fail.

class GivesUpItsLocksUnseen : public UserTransaction {
 public:
  using UserTransaction::UserTransaction;
  void release(const std::vector<Target>& targets) override {
    for (const Target& target : targets) context().locks.erase(record().id, target.object, Basis::checkout);
  }
};

class CommitsNothing : public UserTransaction {
 public:
  using UserTransaction::UserTransaction;
  CheckedIn commit(const CommitOrder& order) override {
    if (context().store.loans.takenBy(record().id).empty()) discardWorkspace(context(), record().workspace());
    return UserTransaction::commit(order);
  }
};

class PermitsItselfACopy : public UserTransaction {
 public:
  using UserTransaction::UserTransaction;
  Handover copy(const Target& target) override {
    for (const TransactionId id : context().store.transactions.active()) {
      TransactionRecord other = context().hierarchy.record(id);
      other.permits = other.permitsInside = Permits::all();
      context().hierarchy.save(other);
    }
    return UserTransaction::copy(target);
  }
};

class ExtendsItsAreasUnasked : public UserTransaction {
 public:
  using UserTransaction::UserTransaction;
  Editor edit() override {
    auto& locks = context().store.regionLocks;
    for (const ObjectId dataset : locks.objectsOf(record().id)) {
      for (auto lock : locks.heldBy(record().id, dataset)) {
        if (lock.region.area) lock.region.area->east += 1;
        locks.put(lock);
      }
    }
    return UserTransaction::edit();
  }
};

template <class Kind>
std::string reportWith(Subject subject = assemblies) {
  Tally tally;
  return search(subject, Kinds::standard().add<Kind>("user"), 1, 10'000, tally).value_or("nothing found");
}

TEST(Simulation, CatchesALockThatEndsEarly) {
  const std::string report = reportWith<GivesUpItsLocksUnseen>();
  EXPECT_TRUE(report.starts_with("L6: ")) << report;
  EXPECT_LT(std::count(report.begin(), report.end(), '\n'), 12) << report;
}

TEST(Simulation, CatchesACommitThatLosesWork) {
  const std::string report = reportWith<CommitsNothing>();
  EXPECT_TRUE(report.starts_with("P4: ")) << report;
}

TEST(Simulation, CatchesACommitThatLosesFeatures) {
  const std::string report = reportWith<CommitsNothing>(roadMap);
  EXPECT_TRUE(report.starts_with("P4: ")) << report;
}

TEST(Simulation, CatchesAnAreaThatGrowsIntoOthersWork) {
  const std::string report = reportWith<ExtendsItsAreasUnasked>(roadMap);
  EXPECT_THAT(report, testing::ContainsRegex("^G[45]: "));
}

TEST(Simulation, CatchesACopyThatNobodyPermitted) {
  const std::string report = reportWith<PermitsItselfACopy>();
  EXPECT_TRUE(report.starts_with("X2: ")) << report;
}

}  // namespace

}  // namespace tranca::workspace::simulation
