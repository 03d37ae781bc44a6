#include "upkeep/upkeep.hpp"

namespace tranca::test {
namespace {

class Verify : public UpkeepTest {
 protected:
  const std::string boltBytes = incompressibleBytes(2000, 1);
  const std::string bolt = publish("bolt.step", boltBytes);
  const std::string nut = publish("nut.step", "a nut");
};

TEST_F(Verify, PassesWithAndWithoutTheServer) {
  create("ana", work, "private.step", "private");
  EXPECT_EQ(verify().out, "accounts: sound\nproject pump: sound\nAll is well.\n");
  stop();
  EXPECT_TRUE(isSound());
}

TEST_F(Verify, NamesEveryVersionThatDamageAffectsAndNoneIsServed) {
  lock("ana", work, bolt);
  save("ana", work, bolt, boltBytes + "longer");
  damageContent(boltBytes.substr(100, 20));

  const Outcome outcome = verify();
  EXPECT_EQ(outcome.exitCode, 1);
  EXPECT_THAT(outcome.out, HasSubstr(bolt + " version 1 of 'bolt.step' (effective, in public)"));
  EXPECT_THAT(outcome.out, HasSubstr(bolt + " version 2 of 'bolt.step' (temporary, in " + work + ")"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("nut.step")));
  EXPECT_TRUE(refused(fetchContent("ana", "public", bolt), 500, "internal"));
  EXPECT_TRUE(refused(fetchContent("ana", work, bolt), 500, "internal"));
  EXPECT_EQ(fetchContent("ana", "public", nut).body, "a nut");
}

TEST_F(Verify, UploadingTheSameFileAgainMendsDamageThatAReadHasMet) {
  damageContent(boltBytes.substr(100, 20));
  EXPECT_EQ(fetchContent("ana", "public", bolt).status, 500);
  create("ana", work, "spare.step", boltBytes);
  EXPECT_EQ(fetchContent("ana", "public", bolt).body, boltBytes);
  EXPECT_TRUE(isSound());
}

TEST_F(Verify, FindsADamagedChunk) {
  const std::string scan = incompressibleBytes(5 << 20, 2);
  publish("scan.bin", scan);
  damageContent(scan.substr(4 << 20, 20));
  EXPECT_THAT(verify().out, HasSubstr("version 1 of 'scan.bin'"));
}

TEST_F(Verify, FindsAChangeToAnyByteOfAPack) {
  restart();
  const auto before = packs();
  publish("pin.step", "pin");
  stop();
  const auto after = packs();
  const fs::path pack = *std::ranges::find_if(after, [&](const auto& path) { return path != before.at(0); });
  const std::string whole = readFile(pack);
  for (std::size_t at = 1; at < whole.size(); at += 4) {
    std::string bytes = whole;
    bytes[at] ^= 2;
    writeFile(pack, bytes);
    EXPECT_THAT(verify().out, HasSubstr("'pin.step'")) << at;
  }
  fs::remove(pack);
  EXPECT_THAT(verify().out, HasSubstr("'pin.step'"));
}

TEST_F(Verify, FindsRowsThatBreakARule) {
  const Json parts = Json::array({{{"object", bolt}, {"version", 1}}});
  post("ana", workspacePath(work, "/objects"), {{"path", "pump.step"}, {"components", parts}});
  lock("bruno", begin("bruno"), nut);
  stop();
  const fs::path file = dataFolder() / "projects/1/project.db";
  const std::string whole = readFile(file);
  const std::map<std::string, std::string> breaches{
      {"DELETE FROM versions WHERE path = 'nut.step'", "W2: a head names a version that is missing"},
      {"DELETE FROM content_records WHERE size = 5", "missing from the index.\n    affects " + nut},
      {"DELETE FROM checkins WHERE commit_number = 2", "W3: a commit is missing"},
      {"DELETE FROM events WHERE seq = 3", "T10"},
      {"DELETE FROM refs", "references disagrees with a version"},
      {"DELETE FROM locks", "P1: " + work + " has a change without its derive lock"},
      {"DELETE FROM lock_blocks", "the index of locks disagrees with a lock"},
      {"DELETE FROM feature_areas WHERE id = 2", "missing from the spatial index"},
      {"UPDATE transactions SET state = 2", "T4: a lock"},
      {"UPDATE versions SET state = x'00' WHERE path = 'pump.step'", "cannot be read"},
      {"UPDATE versions SET status = 4 WHERE path = 'bolt.step'", "P3: in " + work},
      {"UPDATE locks SET cover = (SELECT cover FROM locks ORDER BY id LIMIT 1)", "L4: the locks of"},
      {"UPDATE versions SET path = 'nut.step' WHERE path = 'bolt.step';"
       "UPDATE heads SET path_key = 'nut.step' WHERE path_key = 'bolt.step'",
       "P3: in public, a path is taken twice"}};
  for (const auto& [statements, complaint] : breaches) {
    tamper(statements);
    const Outcome outcome = verify();
    EXPECT_EQ(outcome.exitCode, 1) << statements;
    EXPECT_THAT(outcome.out, HasSubstr(complaint)) << statements;
    tamper("");
    writeFile(file, whole);
  }
  EXPECT_TRUE(isSound());
}

TEST_F(Verify, FindsADamagedOrMissingDatabaseAndNoServerReplacesIt) {
  stop();
  const fs::path file = dataFolder() / "projects/1/project.db";
  writeFile(file, readFile(file).replace(3 * 4096, 20 * 4096, 20 * 4096, 'x'));
  EXPECT_THAT(verify().out, HasSubstr("project pump: NOT SOUND"));
  for (const char* name : {"projects/1/project.db", "accounts.db"}) {
    fs::remove(dataFolder() / name);
    EXPECT_EQ(verify().exitCode, 1);
    EXPECT_THAT(trancad({"--data", dataFolder(), "--listen", "127.0.0.1:0"}).err, HasSubstr("is missing"));
  }
}

TEST_F(Verify, AFolderThatIsNoDataFolderIsRefusedAndLeftAlone) {
  for (const char* command : {"verify", "gc"}) {
    const Outcome outcome = trancad({command, "--data", "typo"});
    EXPECT_EQ(outcome.exitCode, 1);
    EXPECT_THAT(outcome.err, HasSubstr("is no data folder"));
  }
  EXPECT_FALSE(fs::exists(scratch / "typo"));
  EXPECT_EQ(trancad({"verify"}).exitCode, 2);
  EXPECT_EQ(trancad({}).exitCode, 2);
}

}  // namespace
}  // namespace tranca::test
