#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

/// Ana has the shaft and its bolt, permits everything, and has written the shaft.
class Cooperation : public Office {
 protected:
  Cooperation() {
    ana.derive(shaft);
    ana.write(shaft, "ana's");
  }

  Work ana = user("ana", Permits::all());
  Work bruno = user("bruno");
};

TEST_F(Cooperation, X4ACopyIsTheRequestersToSpoilAndIsNeverCheckedIn) {
  bruno.copy(shaft);
  ana.write(shaft, "ana's next");
  EXPECT_EQ(bruno.read(shaft), "ana's");
  EXPECT_EQ(bruno.write(shaft, "a trial").heldAs, HeldAs::copy);
  EXPECT_EQ(bruno.commit().commit, std::nullopt);
  EXPECT_THAT(bruno.discarded(), ElementsAre("a trial"));
  EXPECT_EQ(ana.read(shaft), "ana's next");
}

TEST_F(Cooperation, X4ACopyOfWhatExistsOnlyInTheHoldersWorkspace) {
  const ObjectId nut = ana.create("nut");
  bruno.copy(nut);
  EXPECT_EQ(bruno.read(nut), "nut");
  EXPECT_EQ(OUTCOME(bruno.create("clamp", {{nut}})), "dependency");
  EXPECT_EQ(OUTCOME(bruno.link(bruno.current(nut).id, at(pump, 1))), "dependency");
  EXPECT_EQ(OUTCOME(bruno.derive(nut)), "lock_conflict");
  ana.abort();
  EXPECT_EQ(bruno.read(nut), "nut");
  EXPECT_EQ(OUTCOME(bruno.create("nut")), "ok");
}

TEST_F(Cooperation, X4ACheckOutDiscardsTheCopy) {
  bruno.copy(shaft);
  bruno.write(shaft, "a trial");
  ana.commit();
  bruno.derive(shaft);
  EXPECT_EQ(bruno.read(shaft), "ana's");
  EXPECT_THAT(bruno.discarded(), ElementsAre("a trial"));
}

TEST_F(Cooperation, X4ReadsTolerateACopysCycle) {
  bruno.copy(shaft);
  bruno.compose(shaft, {{gearbox}});
  EXPECT_EQ(bruno.tree(gearbox).size(), 3);
}

TEST_F(Cooperation, X5AReturnedChangeIsTheLendersNewestInTheBorrowersName) {
  const LoanId loan = bruno.borrow(shaft);
  EXPECT_EQ(bruno.write(shaft, "bruno's").heldAs, HeldAs::loan);
  ana.write(shaft, "meanwhile");
  bruno.giveBack(loan, Changes::keep);
  EXPECT_EQ(ana.read(shaft), "bruno's");
  EXPECT_EQ(ana.current(shaft).author.text, "bruno");
  EXPECT_THAT(ana.discarded(), ElementsAre("meanwhile"));
  EXPECT_EQ(bruno.read(shaft), "shaft");
}

TEST_F(Cooperation, X5ABorrowerWhoReturnsWithoutWritingChangesNothing) {
  const LoanId loan = bruno.borrow(shaft);
  ana.write(shaft, "meanwhile");
  bruno.giveBack(loan, Changes::keep);
  EXPECT_EQ(ana.read(shaft), "meanwhile");
  EXPECT_THAT(ana.discarded(), IsEmpty());
}

TEST_F(Cooperation, X5ACommitReturnsWithChangesAndAnAbortWithout) {
  bruno.borrow(shaft);
  bruno.write(shaft, "bruno's");
  bruno.abort();
  EXPECT_EQ(ana.read(shaft), "ana's");
  const Work carla = user("carla");
  carla.borrow(shaft);
  carla.write(shaft, "carla's");
  carla.commit();
  EXPECT_EQ(ana.read(shaft), "carla's");
}

TEST_F(Cooperation, X5ABorrowersWriteIsTestedAsTheLenders) {
  const ObjectId secret = bruno.create("bruno's part");
  bruno.borrow(shaft);
  EXPECT_EQ(OUTCOME(bruno.compose(shaft, {{secret}})), "dependency");
  bruno.rename(shaft, "axle");
  EXPECT_EQ(OUTCOME(user("carla").create("axle")), "path_taken");
}

TEST_F(Cooperation, X5OnlyAUserTransactionLends) {
  group("Team", {}, Permits::all()).derive(housing);
  EXPECT_THAT(REFUSAL(bruno.borrow(housing)).what(), HasSubstr("a copy or a grant"));
}

TEST_F(Cooperation, X5ALoanThatExpiresWhileTheServerIsDownBecomesACopy) {
  const LoanId loan = bruno.borrow(shaft, 1h);
  bruno.write(shaft, "too late");
  restart(2h);
  EXPECT_EQ(OUTCOME(bruno.giveBack(loan, Changes::keep)), "loan_expired");
  EXPECT_EQ(bruno.current(shaft).heldAs, HeldAs::copy);
  EXPECT_EQ(bruno.read(shaft), "too late");
  ana.commit();
  EXPECT_EQ(published().read(shaft), "ana's");
}

TEST_F(Cooperation, X6ALoanHoldsUpTheLenderAndOthers) {
  const Work carla = user("carla");
  bruno.borrow(shaft);
  EXPECT_EQ(OUTCOME(carla.borrow(bolt)), "on_loan");
  EXPECT_EQ(OUTCOME(carla.take(shaft)), "on_loan");
  EXPECT_EQ(OUTCOME(ana.removeVersion(shaft, 2)), "on_loan");
  EXPECT_EQ(OUTCOME(ana.checkIn()), "loan_outstanding");
  EXPECT_EQ(OUTCOME(ana.release(bolt)), "loan_outstanding");
  EXPECT_EQ(OUTCOME(ana.commit()), "loan_outstanding");
  EXPECT_EQ(OUTCOME(ana.abort()), "loan_outstanding");
  ana.abort(Force::yes);
  EXPECT_EQ(bruno.current(shaft).heldAs, HeldAs::copy);
}

TEST_F(Cooperation, X7AGrantMovesTheLockAndTheVersions) {
  bruno.take(shaft);
  EXPECT_THAT(ana.locks(), IsEmpty());
  EXPECT_EQ(ana.read(shaft), "shaft");
  ana.abort();
  bruno.write(shaft, "bruno's");
  bruno.commit();
  EXPECT_THAT(published().history(shaft), ElementsAre(1, 2, 3));
  EXPECT_EQ(published().reader().version(at(shaft, 2)).author.text, "ana");
}

TEST_F(Cooperation, X7AGrantTakesWhatTheHoldersGroupsHaveToo) {
  const Work mechanical = group("Mechanical", {"dora"}, Permits::all());
  const Work piping = group("Piping", {"carla"});
  const Work dora = mechanical.user("dora", Permits::all());
  const Work carla = piping.user("carla");
  dora.derive(housing);
  dora.write(housing, "in the group");
  dora.checkIn();
  dora.write(housing, "private");
  carla.take(housing);
  EXPECT_THAT(carla.history(housing), ElementsAre(1, 2, 3));
  EXPECT_THAT(mechanical.history(housing), ElementsAre(1));
  EXPECT_THAT(published().locksOn(housing), ElementsAre("Piping derive"));
}

TEST_F(Cooperation, X7APartThatTheHoldersAssemblyStillNeedsStays) {
  const ObjectId nut = ana.create("nut");
  ana.compose(shaft, {{nut}});
  const Error refusal = REFUSAL(bruno.take(nut));
  EXPECT_EQ(refusal.code(), ErrorCode::dependency);
  EXPECT_THAT(refusal.facts().objects, ElementsAre(shaft));
  EXPECT_THAT(bruno.take(shaft).objects, ElementsAre(shaft, nut));
}

}  // namespace
}  // namespace tranca::workspace::scenarios
