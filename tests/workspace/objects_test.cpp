#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

using Objects = Office;

TEST_F(Objects, O2NumbersAreNeverReused) {
  const Work ana = user("ana");
  ana.derive(bolt);
  ana.write(bolt, "thrown away");
  ana.abort();
  publish(bolt, "kept");
  EXPECT_THAT(published().history(bolt), ElementsAre(1, 3));
  EXPECT_EQ(published().current(bolt).previous, VersionNumber{1});
}

TEST_F(Objects, O3O4AVersionRecordsItsOriginAndBecomesEffective) {
  const Work ana = user("ana");
  ana.derive(bolt);
  EXPECT_EQ(ana.write(bolt, "M8").status, Status::temporary);
  ana.checkIn({.message = "Thicker"});
  const Version version = published().current(bolt);
  EXPECT_EQ(version.status, Status::effective);
  EXPECT_EQ(version.author.text, "ana");
  EXPECT_EQ(version.transaction, ana.id);
  EXPECT_EQ(version.message, "Thicker");
}

TEST_F(Objects, O5OnlyTheFirstRealWriteDerives) {
  const Work ana = user("ana");
  ana.derive(gearbox);
  EXPECT_EQ(ana.write(housing, "housing").id, at(housing, 1));
  EXPECT_EQ(ana.write(bolt, "M8").id, at(bolt, 2));
  EXPECT_EQ(ana.write(bolt, "M10").id, at(bolt, 2));
  EXPECT_EQ(ana.commit().versions.size(), 1);
}

TEST_F(Objects, O5APinSealsAVersion) {
  const Work ana = user("ana");
  ana.derive(pump);
  ana.write(bolt, "M8");
  ana.compose(pump, {pin(bolt, 2)});
  EXPECT_EQ(ana.write(bolt, "M10").id, at(bolt, 3));
  EXPECT_EQ(ana.read(bolt, 2), "M8");
}

TEST_F(Objects, O6ARenameKeepsHistoryAndUsers) {
  const Work ana = user("ana");
  ana.derive(bolt);
  ana.rename(bolt, "parts/Bolt");
  ana.commit();
  EXPECT_THAT(published().history(bolt), ElementsAre(1, 2));
  EXPECT_THAT(published().tree(pump), ElementsAre("pump v1 x1", "parts/Bolt v2 x1"));
}

TEST_F(Objects, O7APathIsTakenInAnyCaseAndAsAFolder) {
  const Work ana = user("ana");
  ana.create("parts/nut");
  for (const char* path : {"BOLT", "bolt/head", "Parts"}) EXPECT_EQ(OUTCOME(ana.create(path)), "path_taken");
}

TEST_F(Objects, O7W4UnfinishedWorkReservesAPathButStaysInvisible) {
  const Work ana = user("ana");
  const Work bruno = user("bruno");
  const ObjectId nut = ana.create("nut");
  EXPECT_THAT(ana.locks(), ElementsAre("nut derive"));
  EXPECT_THAT(REFUSAL(bruno.create("Nut")).what(), HasSubstr("unfinished work of ana"));
  EXPECT_EQ(OUTCOME(bruno.read(nut)), "not_found");
  ana.abort();
  EXPECT_EQ(OUTCOME(bruno.create("Nut")), "ok");
}

TEST_F(Objects, W1W2AViewIsLiveAndTheNearestVersionWins) {
  const Work team = group("Team", {"ana", "bruno"});
  const Work ana = team.user("ana");
  const Work bruno = team.user("bruno");
  publish(housing, "public");
  EXPECT_EQ(bruno.read(housing), "public");
  ana.derive(housing);
  ana.write(housing, "team's");
  EXPECT_EQ(bruno.read(housing), "public");
  ana.checkIn();
  ana.write(housing, "ana's");
  EXPECT_EQ(ana.read(housing), "ana's");
  EXPECT_EQ(bruno.read(housing), "team's");
  EXPECT_EQ(published().read(housing), "public");
}

TEST_F(Objects, W3PublicCanBeReadAsItWas) {
  const CommitNumber second = publish(bolt, "M8");
  const Work ana = user("ana");
  ana.derive(pump);
  ana.write(bolt, "M10");
  ana.erase(pump);
  ana.create("valve");
  EXPECT_EQ(ana.commit().commit, CommitNumber{3});

  EXPECT_THAT(published(second).tree(pump), ElementsAre("pump v1 x1", "bolt v2 x1"));
  EXPECT_THAT(published(second).paths(), ElementsAre("bolt", "gearbox", "housing", "pump", "shaft"));
  EXPECT_THAT(published(CommitNumber{0}).paths(), IsEmpty());
  EXPECT_EQ(OUTCOME(published(CommitNumber{4}).paths()), "not_found");
}

TEST_F(Objects, W3ACommitThatChangesNothingTakesNoNumber) {
  const Work ana = user("ana");
  ana.derive(gearbox);
  EXPECT_EQ(ana.commit().commit, std::nullopt);
}

}  // namespace
}  // namespace tranca::workspace::scenarios
