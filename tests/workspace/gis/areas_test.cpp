#include "workspace/map_office.hpp"

namespace tranca::workspace::scenarios {
namespace {

using Areas = MapOffice;

TEST_F(Areas, G4OverlapConflictsAndTouchDoesNot) {
  const Work ana = user("ana"), bruno = user("bruno"), carla = user("carla");
  EXPECT_EQ(lock(ana, west).region, (Region{"roads", west}));
  lock(bruno, east);
  const Error refusal = REFUSAL(lock(carla, Box{5, 5, 6, 6}, Mode::read));
  EXPECT_EQ(refusal.code(), ErrorCode::lockConflict);
  EXPECT_THAT(refusal.what(), HasSubstr("area 0,0,10,10 of layer 'roads' is locked by ana"));
  EXPECT_EQ(OUTCOME(lock(carla, Box{6, 6, 5, 7})), "invalid_request");
}

TEST_F(Areas, G4NobodyInsertsOrMovesIntoALockedArea) {
  const Work ana = user("ana"), bruno = user("bruno");
  lock(ana, west, Mode::read);
  EXPECT_EQ(REFUSAL(insert(bruno, "new", point(2, 2))).facts().operation, 0);
  EXPECT_EQ(OUTCOME(apply(bruno, {FeatureOp::update, FeatureId{2}, one, point(2, 2)})), "lock_conflict");
  EXPECT_EQ(OUTCOME(apply(bruno, {FeatureOp::update, FeatureId{1}, one, point(30, 30)})), "lock_conflict");
  // Its envelope overlaps the area, and the line itself passes by.
  insert(bruno, "bypass", line({9, 14, 14, 9}));
  EXPECT_EQ(OUTCOME(insert(bruno, "through", line({7, 12, 12, 7}))), "lock_conflict");
}

TEST_F(Areas, G4AChangedFeatureIsLockedWhereItWasAndWhereItIs) {
  const Work ana = user("ana"), bruno = user("bruno");
  apply(ana, {FeatureOp::update, FeatureId{1}, one, point(31, 1)});
  EXPECT_EQ(OUTCOME(lock(bruno, west)), "lock_conflict");
  EXPECT_EQ(OUTCOME(lock(bruno, Box{30, 0, 40, 10})), "lock_conflict");
  lock(bruno, east);
  ana.checkIn();
  lock(bruno, west);
  EXPECT_EQ(OUTCOME(lock(bruno, Box{30, 0, 40, 10})), "lock_conflict");
}

TEST_F(Areas, G3CoarserLevelsAndAssembliesCarryIntentions) {
  const Work planner = user("planner");
  const ObjectId plan = planner.create("plan", {{map}});
  planner.commit();
  const Work ana = user("ana"), bruno = user("bruno");
  lock(ana, west);
  EXPECT_THAT(published().locksOn(plan), ElementsAre("ana intent-derive"));
  EXPECT_THAT(published().locksOn(map), ElementsAre("ana intent-derive", "ana derive"));
  EXPECT_EQ(OUTCOME(bruno.readLock(plan)), "lock_conflict");
  EXPECT_EQ(OUTCOME(lock(bruno, Region{"roads"})), "lock_conflict");
  bruno.derive(plan, Scope::self);
  ana.release(map);
  bruno.derive(plan);
  EXPECT_EQ(OUTCOME(lock(ana, west)), "lock_conflict");
}

TEST_F(Areas, G3WaitingAndDeadlocksAreAsForObjects) {
  const Work ana = user("ana"), bruno = user("bruno");
  const auto await = [&](const Work& work, const Box& box) {
    return work.act([&](Transaction& t) {
      return t.checkOutOrWait({{.object = map, .region = Region{"", box}}}, {});
    });
  };
  lock(ana, west);
  bruno.derive(bolt);
  const RequestId request = std::get<QueuedRequest>(await(bruno, {5, 0, 15, 10})).id;
  restart();
  EXPECT_EQ(OUTCOME(lock(user("carla"), east)), "lock_conflict");
  EXPECT_EQ(OUTCOME(ana.await(bolt)), "deadlock");
  ana.commit();
  EXPECT_EQ(bruno.request(request).granted.at(0).region, (Region{"roads", Box{5, 0, 15, 10}}));
}

TEST_F(Areas, G5AWriteNeedsALockOrItsBase) {
  const Work ana = user("ana"), bruno = user("bruno");
  EXPECT_EQ(OUTCOME(name(ana, 1, "x")), "lock_required");
  name(ana, 1, "by base", one);
  EXPECT_EQ(name(ana, 1, "again").number, VersionNumber{2});
  EXPECT_FALSE(name(ana, 1, "again").changed);
  EXPECT_EQ(OUTCOME(name(bruno, 1, "x", one)), "lock_conflict");
  ana.commit();
  EXPECT_EQ(OUTCOME(name(bruno, 1, "x", one)), "stale_version");
}

TEST_F(Areas, G8ALoanTakesTheAreaWithItsChangesAndBringsBackTheBorrowers) {
  const Work ana = user("ana", Permits::all()), bruno = user("bruno");
  lock(ana, west);
  name(ana, 1, "ana's");
  const Loan loan = bruno.act([&](Transaction& t) { return t.borrow(in({1, 1, 2, 2}), {}); });
  EXPECT_THAT(loan.objects.at(0).regions, ElementsAre(Region{"roads", west}));
  EXPECT_THAT(names(bruno), ElementsAre("ana's", "east"));
  name(bruno, 1, "bruno's");
  insert(bruno, "new", point(3, 3));
  name(ana, 1, "meanwhile");
  EXPECT_EQ(OUTCOME(ana.checkIn()), "loan_outstanding");
  bruno.giveBack(loan.id, Changes::keep);
  EXPECT_THAT(names(bruno), ElementsAre("west", "east"));
  ana.commit();
  EXPECT_THAT(names(published()), ElementsAre("bruno's", "east", "new"));
  EXPECT_EQ(published().reader().dataset(map).history("roads", FeatureId{1}).items.back().author.text,
            "bruno");
  EXPECT_EQ(readerFor("ana").discardedChangesets(workspaceOf(ana.id)).items.size(), 1);
}

TEST_F(Areas, G8ACopyIsNeverCheckedInAndNeedsAPermit) {
  const Work ana = user("ana"), bruno = user("bruno");
  const auto copy = [&] { bruno.act([&](Transaction& t) { t.copy(in(west)); }); };
  EXPECT_EQ(outcomeOf(copy), "not_held");
  lock(ana, west);
  name(ana, 1, "ana's");
  EXPECT_EQ(outcomeOf(copy), "not_permitted");
  ana.act([&](Transaction& t) { t.permit({in(west)}, {Permit::copy}); });
  copy();
  name(bruno, 1, "a trial");
  name(bruno, 2, "for real", one);
  bruno.commit();
  EXPECT_THAT(names(published()), ElementsAre("west", "for real"));
}

TEST_F(Areas, G8ACopysSchemaErasesNoValueOutsideTheCopy) {
  const Work ana = user("ana", Permits::all()), bruno = user("bruno"), carla = user("carla", Permits::all());
  lock(ana, Region{"roads"});
  define(ana, {.geometry = GeometryType{}});
  bruno.act([&](Transaction& t) { t.copy(in(west)); });
  ana.abort();
  const FeatureWrite move{FeatureOp::update, FeatureId{2}, one, point(12, 2)};
  EXPECT_EQ(OUTCOME(apply(bruno, {.geometry = point(2, 2)})), "ok");
  EXPECT_EQ(OUTCOME(apply(bruno, move)), "dependency");
  lock(carla, east);
  bruno.act([&](Transaction& t) { t.borrow(in(east), {}); });
  EXPECT_EQ(OUTCOME(apply(bruno, move)), "dependency");
  bruno.act([&](Transaction& t) { t.dropCopy(map); });
  apply(bruno, move);
  bruno.commit();
  carla.commit();
  EXPECT_THAT(names(published()), ElementsAre("west", "east"));
}

TEST_F(Areas, G8ACopysSchemaIsNoObstacleOnceItIsPublic) {
  const Work ana = user("ana", Permits::all()), bruno = user("bruno");
  lock(ana, Region{"roads"});
  define(ana, {.geometry = GeometryType{}, .fields = {{"name"}, {"surface"}}});
  bruno.act([&](Transaction& t) { t.copy(in(west)); });
  ana.commit();
  name(bruno, 2, "bruno's", one);
  bruno.commit();
  EXPECT_THAT(names(published()), ElementsAre("west", "bruno's"));
}

TEST_F(Areas, G8ABorrowersSchemaMustHoldWhatTheLenderWrites) {
  const Work ana = user("ana", Permits::all()), bruno = user("bruno");
  lock(ana, Region{"roads"});
  bruno.act([&](Transaction& t) { t.borrow({map, Scope::tree, Region{"roads"}}, {}); });
  LayerSchema changed = schema;
  changed.fields.push_back({"surface"});
  define(bruno, changed);
  changed.crs = CoordinateSystem{"EPSG:2193"};
  EXPECT_EQ(OUTCOME(define(bruno, changed)), "lock_required");
  changed.crs.reset();
  changed.geometry = GeometryType{GeometryKind::point};
  EXPECT_EQ(OUTCOME(define(bruno, changed)), "lock_required");
}

TEST_F(Areas, G8AGrantMovesOneAreaAndLeavesTheGroupTheRestOfItsOwn) {
  const Work team = group("team", {"ana"}, Permits::all());
  const Work ana = team.user("ana", Permits::all()), bruno = user("bruno");
  lock(team, Box{0, 0, 20, 10});
  lock(ana, west);
  name(ana, 1, "shared");
  name(ana, 2, "stays", one);
  ana.checkIn();
  name(ana, 1, "private");
  bruno.act([&](Transaction& t) { t.take(in(west)); });
  EXPECT_THAT(names(ana), ElementsAre("west", "stays"));
  EXPECT_EQ(OUTCOME(lock(bruno, Box{15, 5, 16, 6})), "lock_conflict");
  team.abort();
  bruno.commit();
  EXPECT_THAT(names(published()), ElementsAre("private", "east"));
  EXPECT_EQ(published().reader().dataset(map).history("roads", FeatureId{1}).items.size(), 3);
}

}  // namespace
}  // namespace tranca::workspace::scenarios
