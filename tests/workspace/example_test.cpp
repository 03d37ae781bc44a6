#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

using Example = Office;

TEST_F(Example, TwoTeamsShareABolt) {
  const Work plant = group("Plant", {});
  const Work mechanical = plant.subgroup("Mechanical", {"ana", "bruno"});
  const Work piping = plant.subgroup("Piping", {"carla"});
  const Work ana = mechanical.user("ana");
  const Work bruno = mechanical.user("bruno");
  const Work carla = piping.user("carla");

  ana.derive(shaft, Scope::tree, Permits{Permit::copy, Permit::lend});
  for (const Work& holder : {ana, mechanical, plant}) {
    EXPECT_THAT(holder.locks(), UnorderedElementsAre("shaft derive", "bolt derive"));
  }
  EXPECT_THAT(mechanical.locksOn(gearbox), ElementsAre("ana intent-derive"));
  EXPECT_THAT(published().locksOn(pump), ElementsAre("Plant intent-derive"));

  bruno.derive(housing);
  bruno.derive(gearbox, Scope::self);
  EXPECT_EQ(OUTCOME(bruno.derive(gearbox)), "lock_conflict");
  EXPECT_EQ(OUTCOME(carla.derive(pump)), "lock_conflict");
  EXPECT_EQ(OUTCOME(carla.readLock(pump)), "lock_conflict");
  EXPECT_THAT(carla.tree(pump), ElementsAre("pump v1 x1", "bolt v1 x1"));

  ana.write(shaft, "ana's shaft");
  const LoanId loan = bruno.borrow(shaft);
  bruno.write(shaft, "with bruno's keyway");
  bruno.giveBack(loan, Changes::keep);
  EXPECT_EQ(OUTCOME(carla.copy(shaft)), "not_permitted");
  mechanical.amend({.permits = Permits{Permit::copy}});
  carla.copy(shaft);
  EXPECT_EQ(carla.read(shaft), "with bruno's keyway");

  ana.commit();
  EXPECT_EQ(mechanical.read(shaft), "with bruno's keyway");
  EXPECT_EQ(mechanical.reader().tree(gearbox)[2].id, mechanical.current(shaft).id);
  EXPECT_EQ(piping.read(shaft), "shaft");
  EXPECT_EQ(published().read(shaft), "shaft");
  EXPECT_THAT(published().locksOn(bolt), IsEmpty());
  EXPECT_THAT(plant.locksOn(shaft), ElementsAre("Mechanical derive"));

  mechanical.checkIn();
  EXPECT_THAT(plant.locksOn(shaft), IsEmpty());
  EXPECT_THAT(published().locksOn(shaft), ElementsAre("Plant derive"));
}

}  // namespace
}  // namespace tranca::workspace::scenarios
