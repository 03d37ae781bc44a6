#include <fmt/format.h>

#include "tranca/workspace/audit/audit_reader.hpp"
#include "workspace/map_office.hpp"

namespace tranca::workspace::scenarios {
namespace {

/// Each script has an owner of its own, by which the findings are told.
class Auditing : public MapOffice {
 protected:
  Work script(const std::string& owner, const std::string& kind = "long") {
    return begin(owner, {.kind = kind});
  }

  static void change(const Work& work, ObjectId object) {
    work.derive(object, Scope::self);
    work.write(object, "by " + toString(work.id));
  }

  Audit found() { return Audit(readRecordedHistory(readerFor("lead"))); }

  static std::string nameIn(const Audit& audit, audit::Node node) {
    const AuditedStep& step = audit.recorded.steps.at(node);
    return step.owner.text + (step.step > 1 ? std::to_string(step.step) : "");
  }

  Texts order() {
    const Audit audit = found();
    Texts all;
    for (const audit::Node node : audit.verdict.serialOrder.value()) all.push_back(nameIn(audit, node));
    return all;
  }

  Texts edges() {
    const Audit audit = found();
    Texts all;
    for (const audit::Edge& edge : audit.graph.edges())
      all.push_back(nameIn(audit, edge.from) + ">" + nameIn(audit, edge.to));
    return all;
  }

  Texts releasedReads() {
    const Audit audit = found();
    Texts all;
    for (const audit::DirtyAccess& read : audit.verdict.dirtyReads) {
      all.push_back(fmt::format("{} read v{} of {}{}", nameIn(audit, read.node),
                                audit.versionOf(read).id.number.value, nameIn(audit, read.writer),
                                read.unrecoverable ? ", unrecoverably" : ""));
    }
    return all;
  }
};

TEST_F(Auditing, H4_IsForLeadsAndLeavesCooperativeWorkOut) {
  EXPECT_EQ(OUTCOME(readRecordedHistory(readerFor("ana"))), "forbidden");
  EXPECT_THAT(order(), IsEmpty());
  EXPECT_TRUE(found().verdict.strict());
}

TEST_F(Auditing, H1_OrdersByConflictsWithoutTheAbortedAndWithTheUnfinished) {
  const Work ana = script("ana", "short");
  const Work bruno = script("bruno", "short");
  const Work carla = script("carla", "short");
  change(carla, bolt);
  carla.abort();
  change(bruno, bolt);
  bruno.commit();
  ana.readLock(gearbox);
  EXPECT_THAT(order(), ElementsAre("bruno", "ana"));
  EXPECT_TRUE(found().verdict.strict());
}

TEST_F(Auditing, H4_CountsEachStepOfALongTransaction) {
  const Work ana = script("ana");
  const Work bruno = script("bruno");
  change(ana, bolt);
  ana.checkIn({.release = Everything{}});
  change(bruno, bolt);
  bruno.commit();
  change(ana, bolt);
  ana.commit();
  EXPECT_THAT(edges(), ElementsAre("ana>bruno", "bruno>ana2"));
}

TEST_F(Auditing, H5_AStepReadsWhatIsStillLocked) {
  const Work ana = script("ana");
  ana.readLock(bolt);
  ana.checkIn();
  ana.commit();
  const Work bruno = script("bruno");
  change(bruno, bolt);
  bruno.commit();
  EXPECT_THAT(edges(), ElementsAre("ana>bruno", "ana2>bruno"));
}

TEST_F(Auditing, H3_NamesTheReadsOfReleasedVersions) {
  const Work ana = script("ana", "short");
  change(ana, bolt);
  ana.release(bolt);
  const Work patient = script("bruno");
  const Work hasty = script("carla");
  patient.readLock(bolt);
  hasty.readLock(shaft);
  hasty.commit();
  ana.commit();
  patient.commit();
  script("dora").readLock(bolt);
  EXPECT_THAT(releasedReads(), ElementsAre("bruno read v2 of ana", "carla read v2 of ana, unrecoverably"));
  EXPECT_THAT(order(), ElementsAre("ana", "bruno", "carla", "dora"));
}

TEST_F(Auditing, H8_AReleaseThatOutlastsItsStepEndsOnItsOwn) {
  const Work ana = script("ana");
  change(ana, bolt);
  change(ana, housing);
  ana.release(bolt);
  ana.checkInOnly({housing});
  const Work bruno = script("bruno");
  bruno.readLock(bolt);
  ana.abort();
  bruno.commit();
  EXPECT_THAT(releasedReads(), ElementsAre("bruno read v2 of ana, unrecoverably"));
  EXPECT_THAT(order(), ElementsAre("ana", "bruno"));
}

TEST_F(Auditing, H5_WorkThatIsRolledBackIsNoWrite) {
  const Work ana = script("ana");
  ana.act([](Transaction& t) { t.setSavepoint("start"); });
  change(ana, bolt);
  ana.act([](Transaction& t) { t.rollBack("start"); });
  ana.commit();
  const Work bruno = script("bruno");
  bruno.readLock(bolt);
  bruno.commit();
  EXPECT_THAT(edges(), IsEmpty());

  const Work carla = script("carla");
  change(carla, bolt);
  carla.commit();
  EXPECT_THAT(edges(), ElementsAre("ana>carla", "bruno>carla"));
}

TEST_F(Auditing, H7_TheHalvesOfASplitAreOrderedApart) {
  const Work ana = script("ana");
  change(ana, bolt);
  change(ana, housing);
  const Work half(*this, ana.act([&](Transaction& t) { return t.split({{{bolt}}}); }).transaction);
  half.commit();
  const Work bruno = script("bruno");
  change(bruno, bolt);
  change(bruno, pump);
  bruno.commit();
  ana.readLock(pump, Scope::self);
  ana.commit();
  EXPECT_THAT(found().recorded.history.numbers, ElementsAre(ana.id.value, half.id.value, bruno.id.value));
  EXPECT_THAT(edges(), ElementsAre("ana>bruno", "bruno>ana"));
  EXPECT_THAT(found().verdict.serialOrder.value(), ElementsAre(1, 2, 0));
}

TEST_F(Auditing, H7_ASplitOfADatasetMovesOnlyTheReadsOfItsAreas) {
  const Work ana = script("ana");
  lock(ana, west);
  lock(ana, east);
  name(ana, 1, "high street");
  name(ana, 2, "low street");
  const Target moved{.object = map, .region = Region{.area = east}};
  const Work half(*this, ana.act([&](Transaction& t) { return t.split({{moved}}); }).transaction);
  ana.commit();
  half.commit();
  EXPECT_THAT(edges(), IsEmpty());
  lock(script("bruno"), east, Mode::read);
  EXPECT_THAT(edges(), ElementsAre("ana>bruno"));
}

TEST_F(Auditing, H7_AJoinMakesOneOfTwo) {
  const Work ana = script("ana");
  const Work twin = script("ana");
  change(twin, bolt);
  project().apply(actor("ana"), [&](Session& session) {
    session.transaction(ana.id)->join(*session.transaction(twin.id));
  });
  ana.release(bolt);
  script("bruno").readLock(bolt);
  EXPECT_THAT(order(), ElementsAre("ana", "bruno"));
  EXPECT_THAT(releasedReads(), ElementsAre("bruno read v2 of ana"));
}

TEST_F(Auditing, H4_ACompensationAbortsTheUnfinishedStepAndCommitsItsReversals) {
  const Work ana = script("ana");
  change(ana, bolt);
  ana.checkIn({.release = Everything{}});
  change(ana, housing);
  ana.release(housing);
  const Work bruno = script("bruno");
  bruno.readLock(gearbox);
  bruno.commit();
  project().apply(actor("ana"),
                  [&](Session& session) { session.abort(ana.id, {.compensate = Compensate::yes}); });
  EXPECT_THAT(edges(), ElementsAre("ana>bruno", "ana>ana3", "bruno>ana3"));
  EXPECT_THAT(releasedReads(), ElementsAre("bruno read v2 of ana2, unrecoverably"));
}

TEST_F(Auditing, H6_WorkInDifferentAreasDoesNotConflict) {
  const Work ana = script("ana");
  const Work bruno = script("bruno");
  lock(ana, west);
  lock(bruno, east);
  name(ana, 1, "high street");
  name(bruno, 2, "low street");
  bruno.commit();
  ana.commit();
  EXPECT_THAT(edges(), IsEmpty());

  const Work carla = script("carla");
  lock(carla, Box{9, 0, 12, 2}, Mode::read);
  lock(script("dora"), Region{.layer = "roads", .feature = FeatureId{1}}, Mode::read);
  script("emil").readLock(map);
  EXPECT_THAT(edges(), UnorderedElementsAre("bruno>carla", "ana>dora", "ana>emil", "bruno>emil"));
}

TEST_F(Auditing, H6_AFeatureThatEntersOrLeavesAnAreaConflictsWithItsReaders) {
  const Work ana = script("ana");
  lock(ana, east, Mode::read);
  ana.commit();
  const Work bruno = script("bruno");
  apply(bruno, {FeatureOp::update, FeatureId{1}, one, point(15, 5), {}});
  bruno.commit();
  lock(script("carla"), west, Mode::read);
  EXPECT_THAT(edges(), ElementsAre("ana>bruno", "bruno>carla"));
}

TEST_F(Auditing, H6_ASchemaChangeConflictsWithEveryAreaOfItsLayer) {
  const Work ana = script("ana");
  lock(ana, Region{"roads"});
  define(ana, {.geometry = GeometryType{}, .fields = {{"name"}, {"surface"}}});
  ana.commit();
  lock(script("bruno"), Box{50, 50, 60, 60});
  EXPECT_THAT(edges(), ElementsAre("ana>bruno"));
}

}  // namespace
}  // namespace tranca::workspace::scenarios
