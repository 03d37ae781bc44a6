#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

using Release = Office;

TEST_F(Release, T6AnUnchangedObjectIsSimplyFree) {
  const Work ana = user("ana");
  ana.derive(shaft);
  ana.release(bolt);
  EXPECT_EQ(OUTCOME(user("bruno").derive(pump)), "ok");
}

TEST_F(Release, T6AChangedOneCanBeReadButNotBuiltOn) {
  const Work ana = user("ana");
  const Work bruno = user("bruno");
  ana.derive(bolt);
  ana.write(bolt, "M8");
  ana.release(bolt);

  EXPECT_EQ(bruno.read(bolt), "bolt");
  EXPECT_EQ(bruno.read(bolt, 2), "M8");
  EXPECT_EQ(bruno.reader().version(at(bolt, 2)).status, Status::released);
  EXPECT_EQ(bruno.readLock(bolt).version, VersionNumber{2});
  EXPECT_EQ(OUTCOME(bruno.derive(bolt)), "lock_conflict");
  EXPECT_EQ(OUTCOME(bruno.create("clamp", {pin(bolt, 2)})), "dependency");
  EXPECT_EQ(OUTCOME(ana.derive(bolt)), "lock_conflict");
  EXPECT_EQ(OUTCOME(ana.write(bolt, "M10")), "lock_required");

  ana.checkIn();
  EXPECT_EQ(bruno.derive(bolt).version, VersionNumber{2});
}

TEST_F(Release, T6OnlyThoseWhoSeeTheParentSeeIt) {
  const Work team = group("Team", {"ana"});
  const Work ana = team.user("ana");
  ana.derive(bolt);
  ana.write(bolt, "M8");
  ana.release(bolt);
  EXPECT_THAT(team.history(bolt), ElementsAre(1, 2));
  EXPECT_THAT(published().history(bolt), ElementsAre(1));
  EXPECT_EQ(OUTCOME(user("carla").readLock(bolt)), "lock_conflict");
}

TEST_F(Release, T6ReadersAreToldOfAnAbortAndGoOn) {
  const Work ana = user("ana");
  const Work bruno = user("bruno");
  ana.derive(bolt);
  ana.write(bolt, "M8");
  ana.release(bolt);
  bruno.readLock(bolt);
  ana.abort();
  EXPECT_EQ(events("bruno", EventType::releaseWithdrawn).at(0).transaction, bruno.id);
  EXPECT_EQ(bruno.state(), TransactionState::active);
  EXPECT_EQ(OUTCOME(bruno.read(bolt, 2)), "not_found");
}

TEST_F(Release, T6ItsReferencesMustResolveForItsReaders) {
  const Work ana = user("ana");
  ana.derive(pump);
  ana.compose(pump, {{ana.create("nut")}});
  EXPECT_EQ(OUTCOME(ana.release(pump, Scope::self)), "dependency");
  EXPECT_EQ(OUTCOME(ana.release(pump)), "ok");
}

TEST_F(Release, T6AGroupCannotReleaseWhatAMemberDerives) {
  const Work team = group("Team", {"ana"});
  const Work ana = team.user("ana");
  ana.derive(bolt);
  ana.write(bolt, "M8");
  ana.checkIn();
  EXPECT_EQ(OUTCOME(team.release(bolt)), "lock_conflict");
  ana.release(bolt);
  team.release(bolt);
  EXPECT_EQ(published().read(bolt, 2), "M8");
  EXPECT_EQ(OUTCOME(ana.derive(bolt)), "lock_conflict");
}

TEST_F(Release, T7ShortAndLongOnesAreTwoPhase) {
  const Work batch = begin("ana", {.kind = "long", .checkout = {{housing}, {bolt, Mode::read}}});
  batch.release(housing);
  EXPECT_EQ(OUTCOME(batch.readLock(bolt)), "ok");
  EXPECT_EQ(OUTCOME(batch.derive(bolt)), "shrinking_phase");
  EXPECT_EQ(OUTCOME(batch.create("nut")), "shrinking_phase");
  batch.checkIn({.release = Everything{}});
  EXPECT_EQ(OUTCOME(batch.derive(bolt)), "ok");
}

TEST_F(Release, T7AUserTransactionIsNot) {
  const Work ana = user("ana");
  ana.derive(housing);
  ana.release(housing);
  EXPECT_EQ(OUTCOME(ana.derive(bolt)), "ok");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
