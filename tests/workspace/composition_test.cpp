#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

class Composition : public Office {
 protected:
  Texts usersOf(ObjectId object, Depth depth) {
    Texts paths;
    for (const Version& version : ana.reader().whereUsed(object, depth).items) {
      paths.push_back(version.state.path.text());
    }
    return paths;
  }

  Work ana = user("ana");
  Work bruno = user("bruno");
};

TEST_F(Composition, C1APinStaysAndADynamicReferenceFollows) {
  const ObjectId clamp = ana.create("clamp", {pin(bolt, 1), {bolt}});
  publish(bolt, "M8");
  EXPECT_THAT(ana.tree(clamp), ElementsAre("clamp v1 x1", "bolt v1 x1", "bolt v2 x1"));
}

TEST_F(Composition, C2AReferenceMustResolveForGood) {
  EXPECT_EQ(OUTCOME(ana.create("a", {{bruno.create("private")}})), "dependency");
  EXPECT_EQ(OUTCOME(ana.create("a", {pin(bolt, 7)})), "dependency");
  bruno.derive(pump, Scope::self);
  bruno.erase(pump);
  EXPECT_THAT(REFUSAL(ana.create("a", {{pump}})).what(), HasSubstr("being deleted by bruno"));
}

TEST_F(Composition, C2OfTwoHalvesOfACycleTheSecondIsRefused) {
  ana.derive(housing);
  bruno.derive(pump);
  ana.compose(housing, {{pump}});
  const Error refusal = REFUSAL(bruno.compose(pump, {{gearbox}}));
  EXPECT_EQ(refusal.code(), ErrorCode::cycle);
  EXPECT_THAT(refusal.facts().objects, ElementsAre(pump, gearbox, housing));
  EXPECT_EQ(OUTCOME(bruno.compose(pump, {{pump}})), "cycle");
}

TEST_F(Composition, C3WhereUsedAndTheBillOfMaterials) {
  const ObjectId plant =
      ana.create("plant", {{.object = gearbox, .quantity = 3}, {.object = pump, .quantity = 4}});
  EXPECT_THAT(ana.tree(plant), ::testing::Contains("bolt v1 x10"));
  EXPECT_THAT(usersOf(bolt, Depth::direct), UnorderedElementsAre("shaft", "pump"));
  EXPECT_THAT(usersOf(bolt, Depth::transitive), UnorderedElementsAre("shaft", "pump", "gearbox", "plant"));
}

TEST_F(Composition, C3PinsAreFoundThroughPins) {
  ana.create("rig", {pin(ana.create("clamp", {pin(bolt, 1)}), 1)});
  EXPECT_EQ(ana.reader().pinning(at(bolt, 1), Depth::direct).items.size(), 1);
  EXPECT_EQ(ana.reader().pinning(at(bolt, 1), Depth::transitive).items.size(), 2);
}

TEST_F(Composition, C3TwoToTheFortyPathsAreNotWalkedOneByOne) {
  ObjectId level = housing;
  for (int depth = 0; depth < 40; ++depth) {
    level = ana.create(fmt::format("level{}", depth), {{ana.create(fmt::format("a{}", depth), {{level}})},
                                                       {ana.create(fmt::format("b{}", depth), {{level}})}});
  }
  EXPECT_EQ(ana.tree(level).back(), "housing v1 x1099511627776");
  EXPECT_EQ(usersOf(housing, Depth::transitive).size(), 121);
  EXPECT_EQ(OUTCOME(ana.derive(level)), "ok");
}

TEST_F(Composition, C4AWriteAfterAFreezeLeavesTheFrozenTreeAlone) {
  EXPECT_EQ(OUTCOME(ana.freeze(gearbox)), "lock_required");
  ana.derive(gearbox);
  ana.write(bolt, "M8");
  ana.freeze(gearbox);
  const Texts frozen{"gearbox v2 x1", "housing v1 x1", "shaft v2 x1", "bolt v2 x2"};
  EXPECT_EQ(ana.write(bolt, "M10").id, at(bolt, 3));
  EXPECT_EQ(ana.write(shaft, "longer").id, at(shaft, 3));
  ana.commit();
  EXPECT_EQ(published().tree(gearbox), frozen);
}

TEST_F(Composition, C4AnOldPinWithADynamicReferenceCannotBeFrozen) {
  const ObjectId drive = ana.create("drive", {pin(shaft, 1)});
  publish(shaft, "longer");
  EXPECT_THAT(REFUSAL(ana.freeze(drive)).facts().objects, ElementsAre(shaft));
}

TEST_F(Composition, C5LinksAreSymmetricTransitiveAndCheckedIn) {
  const ObjectId drawing = ana.create("drawing");
  ana.link(at(pump, 1), at(drawing, 1));
  ana.link(at(housing, 1), at(pump, 1));
  EXPECT_EQ(ana.reader().equivalents(at(drawing, 1)).items.size(), 2);
  EXPECT_THAT(bruno.reader().links().items, IsEmpty());
  ana.checkInOnly({});
  EXPECT_EQ(bruno.reader().links().items.size(), 1);
  ana.commit();
  EXPECT_EQ(bruno.reader().links().items.size(), 2);
  publish(pump, "stronger");
  EXPECT_THAT(bruno.reader().equivalents(at(pump, 2)).items, IsEmpty());
}

TEST_F(Composition, C5ACommitDropsALinkWhoseEndIsGone) {
  publish(pump, "stronger");
  ana.link(at(pump, 2), at(housing, 1));
  bruno.derive(pump);
  bruno.removeVersion(pump, 2);
  bruno.commit();
  ana.commit();
  EXPECT_THAT(published().reader().links().items, IsEmpty());
}

TEST_F(Composition, C6ALinkIsStaleUntilTheOtherEndFollows) {
  const auto stale = [&] { return ana.reader().links(LinkFilter::stale).items.size(); };
  ana.link(at(pump, 1), at(housing, 1));
  EXPECT_EQ(stale(), 0);
  publish(pump, "stronger");
  EXPECT_EQ(stale(), 1);
  ana.link(at(pump, 2), at(housing, 1));
  EXPECT_EQ(stale(), 0);
}

}  // namespace
}  // namespace tranca::workspace::scenarios
