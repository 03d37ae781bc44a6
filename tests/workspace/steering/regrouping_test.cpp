#include "workspace/map_office.hpp"

namespace tranca::workspace::scenarios {
namespace {

class Regrouping : public MapOffice {
 public:
  Work split(const Work& work, const std::vector<Target>& targets) {
    return {*this, work.act([&](Transaction& t) { return t.split({targets, "half"}); }).transaction};
  }
  void join(const Work& into, const Work& from) {
    project().apply(actor(readerFor("root").transaction(into.id).owner.text), [&](Session& session) {
      session.transaction(into.id)->join(*session.transaction(from.id));
    });
  }
};

TEST_F(Regrouping, S1TheFinishedHalfShipsOnItsOwn) {
  const Work ana = user("ana");
  ana.derive(gearbox);
  ana.write(bolt, "done");
  ana.write(housing, "unfinished");
  const Work half = split(ana, {{shaft}});
  EXPECT_THAT(half.locks(), UnorderedElementsAre("shaft derive", "bolt derive"));
  EXPECT_EQ(ana.read(bolt), "bolt");
  restart();
  EXPECT_EQ(OUTCOME(ana.write(bolt, "again")), "lock_required");
  half.commit();
  ana.abort();
  EXPECT_EQ(published().read(bolt), "done");
  EXPECT_EQ(published().read(housing), "housing");
}

TEST_F(Regrouping, S1DependentChangesStayTogether) {
  const Work ana = user("ana");
  ana.derive(pump, Scope::self);
  const ObjectId seal = ana.create("seal");
  ana.compose(pump, {{seal}});
  EXPECT_THAT(REFUSAL(split(ana, {{seal}})).facts().objects, ElementsAre(pump));
  EXPECT_THAT(REFUSAL(split(ana, {{pump, Scope::self}})).facts().objects, ElementsAre(seal));
  ana.derive(housing);
  ana.rename(housing, "casing");
  const ObjectId heir = ana.create("housing");
  EXPECT_EQ(OUTCOME(split(ana, {{heir}})), "dependency");
  EXPECT_EQ(OUTCOME(split(ana, {{housing}})), "dependency");
  ana.link(at(heir, 1), at(seal, 1));
  EXPECT_EQ(OUTCOME(split(ana, {{pump}})), "dependency");
  EXPECT_EQ(OUTCOME(split(ana, {{shaft}})), "not_held");
  split(ana, {{pump}, {heir}, {housing}}).commit();
  EXPECT_THAT(ana.locks(), IsEmpty());
}

TEST_F(Regrouping, S1LoansDescendantsAndShortOnesRefuse) {
  const Work ana = user("ana", Permits::all());
  ana.derive(bolt);
  user("bruno").borrow(bolt);
  EXPECT_EQ(OUTCOME(split(ana, {{bolt}})), "loan_outstanding");
  EXPECT_EQ(OUTCOME(split(begin("ana", {.kind = "short"}), {{bolt}})), "wrong_kind");
  const Work team = group("team", {"carla"});
  const Work carla = team.user("carla");
  carla.derive(housing);
  carla.write(housing, "done");
  carla.checkIn();
  EXPECT_EQ(OUTCOME(split(team, {{housing}})), "lock_conflict");
  carla.release(housing);
  split(team, {{housing}}).commit();
  EXPECT_EQ(published().read(housing), "done");
}

TEST_F(Regrouping, S1AnAreaGoesWithItsFeatures) {
  const Work ana = user("ana");
  lock(ana, west);
  lock(ana, east);
  name(ana, 1, "done");
  name(ana, 2, "unfinished");
  const Work half = split(ana, {in(west)});
  half.commit();
  EXPECT_THAT(names(published()), ElementsAre("done", "east"));
  EXPECT_THAT(names(ana), ElementsAre("done", "unfinished"));
  ana.derive(map);
  EXPECT_EQ(OUTCOME(split(ana, {in(east)})), "dependency");
}

TEST_F(Regrouping, S2TwoSiblingsBecomeOne) {
  const Work first = user("ana", Permits::all()), second = user("ana");
  first.derive(bolt);
  first.write(bolt, "first");
  second.derive(housing);
  second.write(housing, "second");
  name(second, 1, "renamed", one);
  EXPECT_EQ(OUTCOME(join(first, first)), "invalid_request");
  EXPECT_EQ(OUTCOME(join(first, user("bruno"))), "forbidden");
  EXPECT_EQ(OUTCOME(join(first, begin("ana", {.kind = "long"}))), "wrong_kind");
  join(first, second);
  EXPECT_EQ(readerFor("ana").transaction(second.id).joinedInto, first.id);
  EXPECT_EQ(OUTCOME(user("bruno").copy(housing)), "not_permitted");
  first.commit();
  EXPECT_EQ(published().read(housing), "second");
  EXPECT_THAT(names(published()), ElementsAre("renamed", "east"));
}

TEST_F(Regrouping, S2AJoinedChildCountsForNoRule) {
  const Work team = group("team", {"ana"});
  const Work first = team.user("ana"), second = team.user("ana");
  join(first, second);
  first.abort();
  team.user("ana").commit();
  EXPECT_EQ(OUTCOME(team.commit(Rule::majority)), "rule_not_met");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
