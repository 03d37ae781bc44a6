#include "workspace/map_office.hpp"

namespace tranca::workspace::scenarios {
namespace {

class Undoing : public MapOffice {
 public:
  static void save(const Work& work, const std::string& point) {
    work.act([&](Transaction& t) { t.setSavepoint(point); });
  }
  static std::vector<ObjectId> rollBack(const Work& work, const std::string& point) {
    return work.act([&](Transaction& t) { return t.rollBack(point); });
  }
  static Version restore(const Work& work, VersionId version) {
    return work.act([&](Transaction& t) { return t.edit().restore(version); });
  }
  static void undo(const Work& work, CommitNumber commit) {
    work.act([&](Transaction& t) { t.edit().undo(commit); });
  }
  void undoInPublic(CommitNumber commit) {
    const Work work = user("mender");
    undo(work, commit);
    work.commit();
  }
  void compensate(const Work& work) {
    project().apply(actor("ana"),
                    [&](Session& session) { session.abort(work.id, {.compensate = Compensate::yes}); });
  }
};

TEST_F(Undoing, U1ARollbackKeepsLocksAndWhatItTakesIsRecoverable) {
  const Work ana = user("ana");
  ana.derive(bolt);
  ana.write(bolt, "good");
  save(ana, "one");
  EXPECT_EQ(OUTCOME(save(ana, "one")), "already_exists");
  ana.write(bolt, "bad");
  ana.derive(pump, Scope::self);
  ana.erase(pump);
  const ObjectId extra = ana.create("extra");
  save(ana, "two");
  restart();
  EXPECT_THAT(rollBack(ana, "one"), UnorderedElementsAre(bolt, pump, extra));
  EXPECT_EQ(ana.read(bolt), "good");
  EXPECT_EQ(ana.read(pump), "pump");
  EXPECT_THAT(ana.locks(), UnorderedElementsAre("bolt derive", "pump derive"));
  EXPECT_EQ(ana.discarded().size(), 2);
  EXPECT_EQ(OUTCOME(rollBack(ana, "two")), "not_found");
  EXPECT_THAT(rollBack(ana, "one"), IsEmpty());
  EXPECT_EQ(OUTCOME(save(begin("ana", {.kind = "short"}), "one")), "wrong_kind");
}

TEST_F(Undoing, U1WhatWasCheckedInOrGrantedSinceStays) {
  const Work ana = user("ana"), bruno = user("bruno", Permits::all());
  ana.derive(bolt);
  ana.write(bolt, "early");
  save(ana, "one");
  ana.write(bolt, "shipped");
  ana.checkIn();
  ana.write(bolt, "late");
  bruno.derive(housing);
  bruno.write(housing, "bruno's");
  ana.take(housing);
  ana.write(housing, "ana's");
  rollBack(ana, "one");
  EXPECT_EQ(ana.read(bolt), "shipped");
  EXPECT_EQ(ana.read(housing), "bruno's");
}

TEST_F(Undoing, U1ASavedChangeDoesNotComeBackOnceItsLockIsGivenUp) {
  const Work ana = user("ana");
  ana.derive(bolt);
  ana.write(bolt, "saved");
  save(ana, "one");
  ana.removeVersion(bolt, 2);
  ana.release(bolt);
  publish(bolt, "theirs");
  EXPECT_THAT(rollBack(ana, "one"), IsEmpty());
  EXPECT_EQ(ana.read(bolt), "theirs");
  EXPECT_THAT(ana.locks(), IsEmpty());
}

TEST_F(Undoing, U1OthersMayHaveTakenWhatTheSavedStateNeeds) {
  const Work ana = user("ana"), bruno = user("bruno");
  const ObjectId part = ana.create("draft");
  save(ana, "one");
  ana.rename(part, "final");
  const ObjectId rival = bruno.create("draft");
  EXPECT_EQ(OUTCOME(rollBack(ana, "one")), "path_taken");
  bruno.erase(rival);
  ana.release(part);
  EXPECT_EQ(OUTCOME(rollBack(ana, "one")), "dependency");
}

TEST_F(Undoing, U1RemovedVersionsAndDeletedDatasetsComeBack) {
  const Work ana = user("ana");
  const ObjectId part = ana.create("part");
  name(ana, 1, "saved", one);
  save(ana, "one");
  ana.removeVersion(part, 1);
  name(ana, 2, "later", one);
  insert(ana, "new", point(3, 3));
  rollBack(ana, "one");
  EXPECT_THAT(names(ana), ElementsAre("saved", "east"));
  EXPECT_EQ(OUTCOME(name(user("bruno"), 2, "mine", one)), "lock_conflict");
  ana.derive(map);
  ana.erase(map);
  rollBack(ana, "one");
  ana.commit();
  EXPECT_THAT(names(published()), ElementsAre("saved", "east"));
  EXPECT_EQ(published().read(part), "part");
}

TEST_F(Undoing, U2AnOldVersionBecomesANewOne) {
  publish(bolt, "second");
  const Work ana = user("ana");
  EXPECT_EQ(restore(ana, at(bolt, 1)).id, at(bolt, 3));
  EXPECT_EQ(OUTCOME(restore(user("bruno"), at(bolt, 1))), "lock_conflict");
  ana.write(bolt, "draft");
  EXPECT_EQ(restore(ana, at(bolt, 2)).id, at(bolt, 2));
  EXPECT_EQ(ana.discarded().size(), 1);
  restore(ana, at(bolt, 1));
  ana.commit();
  EXPECT_EQ(published().read(bolt), "bolt");
  EXPECT_THAT(published().history(bolt), ElementsAre(1, 2, 4));
}

TEST_F(Undoing, U3ACommitIsUndoneWhole) {
  const Texts before = published().paths();
  const Work ana = user("ana");
  ana.derive(gearbox);
  ana.derive(pump);
  ana.erase(pump);
  ana.rename(bolt, "spare");
  ana.rename(housing, "bolt");
  ana.rename(bolt, "housing");
  ana.compose(shaft, {{ana.create("pump")}});
  const CommitNumber commit = *ana.commit().commit;
  undoInPublic(commit);
  EXPECT_EQ(published().paths(), before);
  EXPECT_EQ(published().tree(pump).size(), 2);
  EXPECT_EQ(published().current(bolt).state.path.text(), "bolt");
  undoInPublic(CommitNumber{commit.value + 1});
  EXPECT_EQ(published().current(bolt).state.path.text(), "housing");
  EXPECT_EQ(OUTCOME(published().current(pump)), "not_found");
}

TEST_F(Undoing, U3LaterChangesAreUndoneFirst) {
  const CommitNumber first = publish(bolt, "second"), second = publish(bolt, "third");
  const Work ana = user("ana");
  EXPECT_THAT(REFUSAL(undo(ana, first)).facts().objects, ElementsAre(bolt));
  EXPECT_EQ(OUTCOME(undo(ana, CommitNumber{99})), "not_found");
  undo(ana, second);
  undo(ana, first);
  EXPECT_EQ(ana.read(bolt), "bolt");
}

TEST_F(Undoing, U3DatasetsAreUndoneByFeature) {
  const Work ana = user("ana"), bruno = user("bruno"), carla = user("carla");
  apply(ana, {FeatureOp::erase, FeatureId{1}, one});
  insert(ana, "new", point(3, 3));
  const CommitNumber commit = *ana.commit().commit;
  name(bruno, 2, "bruno's", one);
  bruno.commit();
  lock(carla, east);
  undoInPublic(commit);
  EXPECT_THAT(names(published()), ElementsAre("west", "bruno's"));
  EXPECT_EQ(OUTCOME(undoInPublic(CommitNumber{commit.value - 1})), "stale_version");
}

TEST_F(Undoing, U2ADatasetGetsItsSchemaAndValuesBack) {
  const Work ana = user("ana");
  ana.derive(map);
  define(ana, {.geometry = GeometryType{}, .fields = {{"lanes", FieldType::int32}}});
  define(ana, schema, "paths");
  const CommitNumber commit = *ana.commit().commit;
  const Work bruno = user("bruno");
  restore(bruno, at(map, 1));
  EXPECT_THAT(names(bruno), ElementsAre("west", "east"));
  EXPECT_EQ(bruno.reader().dataset(map).layers().size(), 1);
  bruno.abort();
  undoInPublic(commit);
  EXPECT_THAT(names(published()), ElementsAre("west", "east"));
}

TEST_F(Undoing, U4CompensationUndoesEachStepUnlessOthersBuiltOnIt) {
  const Work ana = begin("ana", {.kind = "long"});
  ana.derive(gearbox);
  ana.write(bolt, "step 1");
  ana.checkIn();
  ana.write(bolt, "step 2");
  ana.write(housing, "step 2");
  const CommitNumber last = *ana.checkIn({.release = Everything{}}).commit;
  ana.create("unfinished");
  const CommitNumber theirs = publish(housing, "theirs");
  const Error refusal = REFUSAL(compensate(ana));
  EXPECT_THAT(refusal.what(), HasSubstr("Others have changed 'housing'"));
  EXPECT_EQ(published().read(bolt), "step 2");
  undoInPublic(theirs);
  compensate(ana);
  EXPECT_EQ(ana.state(), TransactionState::aborted);
  EXPECT_EQ(published(CommitNumber{last.value + 3}).read(bolt), "step 1");
  EXPECT_EQ(published().read(bolt), "bolt");
  EXPECT_EQ(published().read(housing), "housing");
  EXPECT_EQ(OUTCOME(compensate(user("ana"))), "wrong_kind");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
