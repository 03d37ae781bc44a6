#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

class Removing : public Office {
 protected:
  Work ana = user("ana");
  Work bruno = user("bruno");
};

TEST_F(Removing, C7TheVersionBeforeBecomesCurrent) {
  const CommitNumber before = publish(bolt, "a mistake");
  EXPECT_EQ(OUTCOME(ana.removeVersion(bolt, 2)), "lock_required");
  ana.derive(bolt);
  ana.removeVersion(bolt, 2);
  EXPECT_EQ(ana.read(bolt), "bolt");
  EXPECT_EQ(published().read(bolt), "a mistake");
  ana.commit();
  EXPECT_THAT(published().history(bolt), ElementsAre(1));
  EXPECT_EQ(published(before).read(bolt), "a mistake");
}

TEST_F(Removing, C7ARenameCannotBeRemovedOnceTheOldPathIsReused) {
  ana.derive(housing);
  ana.rename(housing, "casing");
  ana.checkIn();
  bruno.create("housing");
  EXPECT_EQ(OUTCOME(ana.removeVersion(housing, 2)), "path_taken");
  bruno.abort();
  ana.removeVersion(housing, 2);
  EXPECT_EQ(ana.current(housing).state.path.text(), "housing");
}

TEST_F(Removing, C7APinAnywhereProtectsAVersion) {
  publish(bolt, "M8");
  bruno.create("secret clamp", {pin(bolt, 1)});
  ana.derive(bolt);
  EXPECT_EQ(OUTCOME(ana.removeVersion(bolt, 1)), "in_use");
}

TEST_F(Removing, C7ACascadeTakesThePinnedVersionsThatNothingElseUses) {
  const ObjectId nut = ana.create("nut");
  const ObjectId clamp = ana.create("clamp", {pin(nut, 1), pin(bolt, 1)});
  ana.checkIn();
  ana.removeVersion(clamp, 1, Cascade::yes);
  ana.commit();
  EXPECT_THAT(published().paths(), ElementsAre("bolt", "gearbox", "housing", "pump", "shaft"));
}

TEST_F(Removing, C8APartInUseCannotBeDeleted) {
  ana.derive(bolt);
  ana.derive(pump);
  EXPECT_THAT(REFUSAL(ana.erase(bolt)).facts().objects, UnorderedElementsAre(shaft, pump));
  bruno.create("skid", {{pump}});
  EXPECT_EQ(OUTCOME(ana.erase(pump)), "in_use");
}

TEST_F(Removing, C8C9ACascadeNeedsEveryLockAndSparesSharedParts) {
  ana.derive(gearbox, Scope::self);
  EXPECT_EQ(OUTCOME(ana.erase(gearbox, Cascade::yes)), "lock_required");
  EXPECT_EQ(ana.paths().size(), 5);
  ana.derive(gearbox);
  ana.erase(gearbox, Cascade::yes);
  EXPECT_THAT(ana.paths(), ElementsAre("bolt", "pump"));
  EXPECT_EQ(published().paths().size(), 5);
}

TEST_F(Removing, C9ADeletedObjectsHistoryStaysWhole) {
  ana.derive(gearbox);
  ana.compose(gearbox, {{shaft}});
  ana.erase(housing);
  ana.commit();
  EXPECT_EQ(OUTCOME(published().read(housing)), "not_found");
  EXPECT_THAT(published().history(housing), ElementsAre(1));
  const TreeNode node = published().reader().tree(gearbox, VersionNumber{1}).at(1);
  EXPECT_EQ(node.id, at(housing, 1));
  EXPECT_TRUE(node.deleted);
}

}  // namespace
}  // namespace tranca::workspace::scenarios
