#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

class Waiting : public Office {
 protected:
  Work ana = user("ana");
  Work bruno = user("bruno");
  Work carla = user("carla");
};

TEST_F(Waiting, L9RequestsAreGrantedInOrderOfArrival) {
  ana.derive(bolt);
  const RequestId first = bruno.await(pump);
  const RequestId second = carla.await(bolt);
  EXPECT_EQ(bruno.request(first).waitingFor.at(0).transaction, ana.id);
  ana.write(bolt, "M8");
  ana.commit();
  EXPECT_EQ(bruno.request(first).granted.at(0).object, pump);
  EXPECT_EQ(carla.request(second).waitingFor.at(0).transaction, bruno.id);
  bruno.abort();
  EXPECT_EQ(carla.request(second).granted.at(0).version, VersionNumber{2});
}

TEST_F(Waiting, L9AReaderDoesNotOvertakeAWaitingWriter) {
  ana.readLock(bolt);
  bruno.await(bolt);
  EXPECT_TRUE(REFUSAL(carla.readLock(bolt)).facts().conflicts.at(0).queued);
  EXPECT_EQ(OUTCOME(carla.derive(housing)), "ok");
}

TEST_F(Waiting, L9AReadersUpgradeGoesAheadOfThoseItBlocks) {
  ana.readLock(bolt);
  const RequestId writer = bruno.await(bolt);
  const RequestId reader = carla.await(bolt, Mode::read);
  EXPECT_EQ(ana.derive(bolt).mode, Mode::derive);
  ana.commit();
  EXPECT_EQ(bruno.request(writer).state, RequestState::granted);
  EXPECT_EQ(carla.request(reader).state, RequestState::waiting);
}

TEST_F(Waiting, L9OneRequestAtATimeWhichCanBeCancelledOrExpire) {
  ana.derive(gearbox);
  const RequestId first = bruno.await(bolt);
  EXPECT_EQ(OUTCOME(bruno.await(housing)), "already_exists");
  bruno.act([&](Transaction& t) { t.cancelRequest(first); });
  const RequestId second = bruno.await(housing, Mode::derive, 1min);
  pass(2min);
  ana.commit();
  EXPECT_EQ(bruno.request(first).state, RequestState::cancelled);
  EXPECT_EQ(bruno.request(second).state, RequestState::expired);
  EXPECT_THAT(bruno.locks(), IsEmpty());
}

TEST_F(Waiting, L9ARequestFailsIfItsObjectIsDeleted) {
  ana.derive(pump, Scope::self);
  const RequestId request = bruno.await(pump);
  ana.erase(pump);
  ana.commit();
  EXPECT_EQ(bruno.request(request).code, ErrorCode::notFound);
}

TEST_F(Waiting, L10TheRequestThatClosesACycleIsRefused) {
  ana.derive(bolt);
  bruno.derive(housing);
  const RequestId request = ana.await(housing);
  const Error refusal = REFUSAL(bruno.await(bolt));
  EXPECT_EQ(refusal.code(), ErrorCode::deadlock);
  EXPECT_THAT(refusal.facts().transactions, ElementsAre(bruno.id, ana.id));
  EXPECT_EQ(ana.request(request).state, RequestState::waiting);
  EXPECT_EQ(bruno.state(), TransactionState::active);
}

TEST_F(Waiting, L10ACycleCanRunThroughAGroup) {
  const Work team = group("Team", {"dora", "emil"});
  const Work emil = team.user("emil");
  team.user("dora").derive(bolt);
  ana.derive(housing);
  ana.await(bolt);
  EXPECT_THAT(REFUSAL(emil.await(housing)).facts().transactions, ElementsAre(emil.id, ana.id, team.id));
}

TEST_F(Waiting, L10ACycleThatAGrantFormsFailsItsNewestRequest) {
  ana.derive(bolt, Scope::self, Permits::all());
  bruno.derive(housing);
  const RequestId older = carla.await(housing);
  const RequestId newer = bruno.await(bolt);
  carla.take(bolt);
  EXPECT_EQ(bruno.request(newer).code, ErrorCode::deadlock);
  EXPECT_EQ(carla.request(older).state, RequestState::waiting);
}

}  // namespace
}  // namespace tranca::workspace::scenarios
