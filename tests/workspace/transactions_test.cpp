#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

using Transactions = Office;

TEST_F(Transactions, T1EachKindLacksWhatIsParticularToOthers) {
  const Work team = group("Team", {"ana"});
  const Work script = begin("ana", {.kind = "short"});
  const Work batch = begin("ana", {.kind = "long"});
  EXPECT_EQ(OUTCOME(script.checkIn()), "wrong_kind");
  EXPECT_EQ(OUTCOME(batch.checkIn()), "ok");
  EXPECT_EQ(OUTCOME(batch.copy(bolt)), "wrong_kind");
  EXPECT_EQ(OUTCOME(team.create("nut")), "wrong_kind");
  EXPECT_EQ(OUTCOME(begin("ana", {.kind = "short", .parent = team.id})), "wrong_kind");
  EXPECT_EQ(OUTCOME(script.user("ana")), "wrong_kind");
  script.commit();
  EXPECT_EQ(OUTCOME(script.derive(bolt)), "not_active");
}

TEST_F(Transactions, T1OnlyAnIdleShortOneExpires) {
  const Work script = begin("ana", {.kind = "short"});
  const Work batch = begin("ana", {.kind = "long"});
  pass(4min);
  script.derive(bolt);
  pass(4min);
  EXPECT_EQ(script.state(), TransactionState::active);
  pass(61s);
  EXPECT_EQ(script.state(), TransactionState::aborted);
  EXPECT_EQ(OUTCOME(batch.derive(bolt)), "ok");
}

TEST_F(Transactions, T2ABeginThatCannotLockMakesNoTransaction) {
  user("ana").derive(bolt);
  const auto before = readerFor("root").transactions({}).items.size();
  EXPECT_EQ(OUTCOME(begin("bruno", {.kind = "user", .checkout = {{housing}, {pump}}})), "lock_conflict");
  EXPECT_EQ(readerFor("root").transactions({}).items.size(), before);
  EXPECT_THAT(published().locksOn(housing), IsEmpty());
}

TEST_F(Transactions, T3ACheckInKeepsTheLocksAndOutlivesAnAbort) {
  const Work team = group("Team", {"ana"});
  const Work ana = team.user("ana");
  ana.derive(pump);
  ana.write(bolt, "M8");
  ana.checkIn({.release = std::vector<Target>{{pump, Scope::self}}});
  EXPECT_THAT(ana.locks(), ElementsAre("bolt derive"));
  ana.abort();
  EXPECT_EQ(team.read(bolt), "M8");
  team.abort();
  EXPECT_EQ(published().read(bolt), "bolt");
  EXPECT_THAT(team.discarded(), ElementsAre("M8"));
}

TEST_F(Transactions, T3ASelectionNamesAllThatMustGoWithIt) {
  const Work ana = user("ana");
  const ObjectId washer = ana.create("washer");
  const ObjectId nut = ana.create("nut", {{washer}});
  ana.create("unrelated");
  ana.derive(pump);
  ana.compose(pump, {{nut}});
  const Error refusal = REFUSAL(ana.checkInOnly({pump}));
  EXPECT_EQ(refusal.code(), ErrorCode::dependency);
  EXPECT_THAT(refusal.facts().objects, ElementsAre(nut, washer));
  EXPECT_EQ(ana.checkInOnly({pump, nut, washer}).versions.size(), 3);
}

TEST_F(Transactions, T3ASelectionCannotGiveThePathAwayTwice) {
  const Work ana = user("ana");
  ana.derive(housing);
  ana.rename(housing, "old housing");
  const ObjectId successor = ana.create("housing");
  EXPECT_THAT(REFUSAL(ana.checkInOnly({successor})).facts().objects, ElementsAre(housing));
}

// The cycle is refused when it is written, since a check-in of the bolt alone would close it in public.
TEST_F(Transactions, T3APartialCheckInCannotCloseACycle) {
  const Work ana = user("ana");
  ana.derive(pump);
  ana.compose(pump, {});
  EXPECT_EQ(OUTCOME(ana.compose(bolt, {{pump}})), "cycle");
  ana.checkInOnly({pump});
  ana.compose(bolt, {{pump}});
  EXPECT_EQ(OUTCOME(ana.checkInOnly({bolt})), "ok");
}

TEST_F(Transactions, T3EveryVersionOfAGroupMovesUpWithItsAuthor) {
  const Work team = group("Team", {"ana", "bruno"});
  for (const char* name : {"ana", "bruno"}) {
    const Work work = team.user(name);
    work.derive(bolt);
    work.write(bolt, name);
    work.commit();
  }
  team.commit();
  EXPECT_THAT(published().history(bolt), ElementsAre(1, 2, 3));
  EXPECT_EQ(published().reader().version(at(bolt, 2)).author.text, "ana");
  EXPECT_EQ(published().current(bolt).author.text, "bruno");
}

TEST_F(Transactions, T4AnAbortTakesTheDescendantsToAnyDepth) {
  const Work top = group("Top", {"ana"});
  Work inner = top;
  for (int depth = 0; depth < 40; ++depth) inner = inner.subgroup("Inner", {"ana"});
  const Work ana = inner.user("ana");
  ana.derive(bolt);
  ana.write(bolt, "deep");
  top.abort();
  EXPECT_EQ(ana.state(), TransactionState::aborted);
  EXPECT_THAT(ana.discarded(), ElementsAre("deep"));
  EXPECT_THAT(published().locksOn(bolt), IsEmpty());
}

TEST_F(Transactions, T5AGroupWaitsForItsChildren) {
  const Work team = group("Team", {"ana"});
  const Work ana = team.user("ana");
  EXPECT_EQ(OUTCOME(team.commit(Rule::any)), "children_active");
  ana.commit();
  EXPECT_EQ(OUTCOME(team.commit()), "ok");
}

TEST_F(Transactions, T5TheThreeRules) {
  const auto outcome = [&](int committed, int aborted, std::optional<Rule> rule) {
    const Work team = group("Team", {"ana"});
    for (int child = 0; child < committed; ++child) team.user("ana").commit();
    for (int child = 0; child < aborted; ++child) team.user("ana").abort();
    std::string result = OUTCOME(team.commit(rule));
    EXPECT_EQ(team.state(), result == "ok" ? TransactionState::committed : TransactionState::active);
    return result;
  };
  EXPECT_EQ(outcome(2, 0, Rule::all), "ok");
  EXPECT_EQ(outcome(2, 1, Rule::all), "rule_not_met");
  EXPECT_EQ(outcome(2, 1, std::nullopt), "rule_not_met");
  EXPECT_EQ(outcome(2, 1, Rule::majority), "ok");
  EXPECT_EQ(outcome(2, 2, Rule::majority), "rule_not_met");
  EXPECT_EQ(outcome(0, 2, Rule::any), "ok");
  for (const Rule rule : {Rule::all, Rule::majority, Rule::any}) EXPECT_EQ(outcome(0, 0, rule), "ok");
}

TEST_F(Transactions, T8WorkLocksQueueAndLoansSurviveARestart) {
  const Work ana = user("ana", Permits::all());
  const Work bruno = user("bruno");
  const Work carla = user("carla");
  ana.derive(shaft);
  const LoanId loan = bruno.borrow(shaft);
  bruno.write(shaft, "bruno's");
  const RequestId request = carla.await(pump);
  restart();
  EXPECT_THAT(published().locksOn(bolt), ElementsAre("ana derive", "carla derive queued"));
  bruno.giveBack(loan, Changes::keep);
  ana.commit();
  EXPECT_EQ(carla.request(request).state, RequestState::granted);
  EXPECT_EQ(carla.read(shaft), "bruno's");
}

TEST_F(Transactions, T9DiscardedWorkIsKeptThirtyDaysForItsReaders) {
  const Work ana = user("ana");
  ana.create("sketch");
  ana.abort();
  pass(29 * 24h);
  EXPECT_THAT(ana.discarded(), ElementsAre("sketch"));
  EXPECT_EQ(OUTCOME(seat("bruno", ana).discarded()), "forbidden");
  pass(2 * 24h);
  EXPECT_THAT(ana.discarded(), IsEmpty());
}

TEST_F(Transactions, T10TheLogTellsWhatMovedAndWhatWasKept) {
  const Work team = group("Team", {"ana"});
  const Work ana = team.user("ana");
  ana.derive(pump);
  ana.write(bolt, "M8");
  ana.checkIn({.message = "Thicker", .release = std::vector<Target>{{bolt}}});
  ana.commit();
  team.commit(Rule::majority);

  EXPECT_THAT(events("guest", EventType::checkout).back().objects, ElementsAre(bolt, pump));
  const Event checkIn = events("ana", EventType::checkin)[1];
  EXPECT_EQ(checkIn.versions.at(0).id, at(bolt, 2));
  EXPECT_THAT(checkIn.kept, ElementsAre(pump));
  EXPECT_EQ(events("guest", EventType::checkin)[1].message, std::nullopt);
  EXPECT_EQ(events("guest", EventType::commit).back().facts.at("rule"), "majority");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
