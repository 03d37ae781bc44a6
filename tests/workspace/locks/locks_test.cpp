#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

/// Gives the gearbox a lock of `mode`: an intention lock by locking `part`.
void lockGearbox(const Work& work, Mode mode, ObjectId gearbox, ObjectId part) {
  const ObjectId object = mode == Mode::read || mode == Mode::derive ? gearbox : part;
  mode == Mode::read || mode == Mode::intentRead ? work.readLock(object) : work.derive(object);
}

class LockTableCell : public Office, public ::testing::WithParamInterface<std::tuple<int, int>> {};

TEST_P(LockTableCell, L3IsAsPrinted) {
  // Rows are held and columns asked: intent-read, read, intent-derive, derive.
  const Texts table{"+++-", "++--", "+-+-", "----"};
  const auto [row, column] = GetParam();
  const auto held = static_cast<Mode>(row);
  const auto asked = static_cast<Mode>(column);
  const bool expected = table[row][column] == '+';

  lockGearbox(user("ana"), held, gearbox, housing);
  EXPECT_EQ(OUTCOME(lockGearbox(user("bruno"), asked, gearbox, shaft)), expected ? "ok" : "lock_conflict");
  Texts listed{fmt::format("ana {}", nameOf(held))};
  if (expected) listed.push_back(fmt::format("bruno {}", nameOf(asked)));
  EXPECT_EQ(published().locksOn(gearbox), listed);
  EXPECT_EQ(compatible(held, asked), expected);
}

INSTANTIATE_TEST_SUITE_P(All, LockTableCell,
                         ::testing::Combine(::testing::Range(0, 4), ::testing::Range(0, 4)));

using Locks = Office;

TEST_F(Locks, L1AReadLockPermitsOnlyACopy) {
  const auto read = [&](Permits permits) {
    return OUTCOME(begin("ana", {.kind = "user", .checkout = {{bolt, Mode::read, Scope::self, permits}}}));
  };
  EXPECT_EQ(read({Permit::copy}), "ok");
  EXPECT_EQ(read({Permit::lend}), "invalid_request");
}

TEST_F(Locks, L2AskingAgainNeverWeakens) {
  const Work ana = user("ana");
  ana.derive(shaft, Scope::self, Permits{Permit::lend});
  EXPECT_EQ(ana.readLock(shaft).mode, Mode::derive);
  EXPECT_THAT(ana.locks(), ElementsAre("bolt read", "shaft derive"));
  EXPECT_EQ(ana.derive(shaft, Scope::self, Permits{Permit::copy}).permits, Permits{Permit::copy});
}

TEST_F(Locks, L2APinnedOldVersionIsNotCovered) {
  const Work setup = user("founder");
  const ObjectId clamp = setup.create("clamp", {pin(bolt, 1)});
  setup.commit();
  publish(bolt, "M8");
  const Work ana = user("ana");
  ana.derive(clamp);
  EXPECT_THAT(ana.locks(), ElementsAre("clamp derive"));
}

TEST_F(Locks, L4TwoAssembliesThatShareAPart) {
  const Work ana = user("ana");
  const Work bruno = user("bruno");
  ana.derive(gearbox);
  EXPECT_EQ(REFUSAL(bruno.derive(pump)).facts().conflicts.at(0).object, bolt);
  EXPECT_EQ(OUTCOME(bruno.derive(pump, Scope::self)), "ok");
}

TEST_F(Locks, L4IntentionLocksFollowTheComposition) {
  user("ana").derive(housing);
  EXPECT_THAT(published().locksOn(pump), IsEmpty());
  const Work bruno = user("bruno");
  bruno.derive(pump, Scope::self);
  bruno.compose(pump, {{housing}});
  bruno.commit();
  EXPECT_THAT(published().locksOn(pump), ElementsAre("ana intent-derive"));
}

TEST_F(Locks, L5AGroupsLockKeepsOutStrangersButNotMembers) {
  const Work team = group("Team", {"ana", "bruno"});
  team.derive(gearbox);
  EXPECT_EQ(OUTCOME(user("carla").readLock(bolt)), "lock_conflict");
  EXPECT_EQ(OUTCOME(team.user("ana").derive(bolt)), "ok");
  EXPECT_EQ(OUTCOME(team.user("bruno").derive(bolt)), "lock_conflict");
}

TEST_F(Locks, L6AGroupFallsBackToWhatItHoldsOtherwise) {
  const Work team = group("Team", {"ana"});
  const Work ana = team.user("ana");
  team.readLock(bolt);
  ana.derive(gearbox);
  ana.write(housing, "cast");
  ana.checkIn();
  ana.abort();
  EXPECT_THAT(team.locks(), ElementsAre("bolt read", "housing derive"));
  team.checkIn();
  EXPECT_THAT(team.locks(), ElementsAre("bolt read"));
}

TEST_F(Locks, L7ARefusalNamesTheDeepestHolderAndTakesNothing) {
  const Work ana = group("Team", {"ana"}).user("ana", {Permit::copy});
  const Work bruno = user("bruno");
  ana.derive(bolt);
  const Time since = events("ana", EventType::checkout).back().time;
  pass(1h);
  const Error refusal = REFUSAL(bruno.act([&](Transaction& t) { t.checkOut({{housing}, {pump}}); }));
  const LockEntry conflict = refusal.facts().conflicts.at(0);
  EXPECT_EQ(conflict.path, "bolt");
  EXPECT_EQ(conflict.transaction, ana.id);
  EXPECT_EQ(conflict.since, since);
  EXPECT_EQ(conflict.permits, Permits{Permit::copy});
  EXPECT_THAT(bruno.locks(), IsEmpty());
}

TEST_F(Locks, L8AStatedVersionIsAlwaysTested) {
  const Work ana = user("ana");
  publish(bolt, "M8");
  EXPECT_EQ(
      OUTCOME(begin("ana", {.kind = "user", .checkout = {{.object = bolt, .version = VersionNumber{1}}}})),
      "stale_version");
  EXPECT_EQ(OUTCOME(ana.write(bolt, "M10")), "lock_required");
  EXPECT_EQ(OUTCOME(ana.write(bolt, "M10", {VersionNumber{1}})), "stale_version");
  ana.write(bolt, "M10", {VersionNumber{2}});
  EXPECT_THAT(ana.locks(), ElementsAre("bolt derive"));
  EXPECT_EQ(OUTCOME(ana.write(bolt, "M12", {VersionNumber{2}})), "stale_version");
  EXPECT_EQ(OUTCOME(user("bruno").write(bolt, "M6", {VersionNumber{2}})), "lock_conflict");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
