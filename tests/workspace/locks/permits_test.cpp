#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

using Permitting = Office;

TEST_F(Permitting, X1TheHolderIsTheDeepestDeriverOrElseAWillingReader) {
  const Work team = group("Team", {"ana"}, Permits::all());
  const Work ana = team.user("ana", Permits::all());
  const Work carla = user("carla");
  EXPECT_EQ(OUTCOME(carla.copy(bolt)), "not_held");
  ana.readLock(bolt);
  EXPECT_EQ(carla.copy(bolt).holder, ana.id);
  EXPECT_EQ(OUTCOME(carla.take(bolt)), "not_held");
  team.derive(bolt);
  EXPECT_EQ(carla.copy(bolt).holder, team.id);
  ana.derive(bolt);
  EXPECT_EQ(carla.copy(bolt).holder, ana.id);
}

TEST_F(Permitting, X2ARefusingHolderIsToldAndCanPermit) {
  const Work ana = user("ana");
  const Work bruno = user("bruno");
  ana.derive(shaft);
  EXPECT_EQ(OUTCOME(bruno.borrow(shaft)), "not_permitted");
  const Event asked = events("ana", EventType::asked).at(0);
  EXPECT_EQ(asked.actor->text, "bruno");
  EXPECT_EQ(asked.facts.at("operation"), "lend");
  EXPECT_THAT(events("carla", EventType::asked), IsEmpty());
  ana.act([&](Transaction& t) { t.permit({{shaft}}, {Permit::lend}); });
  EXPECT_EQ(OUTCOME(bruno.borrow(shaft)), "ok");
}

TEST_F(Permitting, X2EveryGroupOnTheHoldersSideMustPermit) {
  const Work plant = group("Plant", {"bruno"});
  const Work mechanical = plant.subgroup("Mechanical", {"ana"}, {Permit::copy});
  mechanical.user("ana", {Permit::copy}).derive(bolt);
  EXPECT_EQ(OUTCOME(plant.user("bruno").copy(bolt)), "ok");
  EXPECT_THAT(REFUSAL(user("carla").copy(bolt)).facts().transactions, ElementsAre(plant.id));
}

TEST_F(Permitting, X2AGroupCanRestrictCooperationInside) {
  const Work team = group("Team", {"ana", "bruno"});
  const Work bruno = team.user("bruno");
  team.user("ana", Permits::all()).derive(bolt);
  team.amend({.permitsInside = Permits{Permit::copy}});
  EXPECT_EQ(OUTCOME(bruno.take(bolt)), "not_permitted");
  EXPECT_EQ(OUTCOME(bruno.copy(bolt)), "ok");
}

TEST_F(Permitting, X2ShortAndLongOnesPermitNothing) {
  const Work batch = begin("ana", {.kind = "long", .checkout = {{bolt}}});
  EXPECT_EQ(OUTCOME(batch.amend({.permits = Permits::all()})), "wrong_kind");
  EXPECT_EQ(OUTCOME(user("bruno").copy(bolt)), "not_permitted");
}

TEST_F(Permitting, X3TheTreeComesAlongAllOrNothing) {
  const Work ana = user("ana", Permits::all());
  const Work bruno = user("bruno");
  ana.derive(pump);
  const ObjectId nut = ana.create("nut");
  ana.compose(pump, {{bolt}, {nut}, {housing}});
  EXPECT_EQ(OUTCOME(bruno.copy(pump, Scope::self)), "dependency");
  EXPECT_THAT(bruno.copy(pump).objects, ElementsAre(pump, bolt, nut));
  ana.derive(bolt, Scope::self, Permits{});
  EXPECT_EQ(OUTCOME(bruno.take(pump)), "not_permitted");
  EXPECT_THAT(bruno.locks(), IsEmpty());
}

TEST_F(Permitting, X3AReleasedObjectCannotBeBorrowedOrGranted) {
  const Work ana = user("ana", Permits::all());
  const Work bruno = user("bruno");
  ana.derive(bolt);
  ana.write(bolt, "M8");
  ana.release(bolt);
  EXPECT_EQ(OUTCOME(bruno.borrow(bolt)), "lock_conflict");
  EXPECT_EQ(OUTCOME(bruno.take(bolt)), "lock_conflict");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
