#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <future>

#include "upkeep/upkeep.hpp"

namespace tranca::test {
namespace {

class Backup : public UpkeepTest {
 protected:
  Outcome backUp(Arguments more = {}, int killAt = 0) const {
    more.insert(more.begin(), {"backup", "--data", dataFolder(), "--to", "vault"});
    return trancad(more, killAt);
  }

  /// In place of the server's folder.
  Outcome restore(Arguments more = {}) {
    stop();
    fs::remove_all(dataFolder());
    more.insert(more.begin(), {"restore", "--from", "vault", "--data", dataFolder()});
    return trancad(more);
  }

  std::size_t vaultBytes() const {
    std::size_t total = 0;
    for (const auto& [path, bytes] : filesIn(scratch / "vault")) total += bytes.size();
    return total;
  }

  const std::string boltBytes = incompressibleBytes(300'000, 1);
  const std::string bolt = publish("bolt.step", boltBytes);
};

TEST_F(Backup, ARestoredServerHasPrivateWorkLocksAndAccounts) {
  lock("ana", work, bolt);
  save("ana", work, bolt, "unfinished");
  write("wells", Json::array({insertAt(3, 3)}));
  post("admin", "/v1/projects", {{"name", "untouched"}});
  const std::string token = readFile(dataFolder() / "admin.token");
  const Json locks = get("ana", "locks");
  ASSERT_EQ(backUp().exitCode, 0);
  save("ana", work, bolt, "too late");

  const Outcome outcome = restore();
  EXPECT_EQ(outcome.exitCode, 0) << outcome;
  EXPECT_THAT(outcome.out, HasSubstr("project untouched: sound\nAll is well."));
  EXPECT_EQ(readFile(dataFolder() / "admin.token"), token);
  start();
  EXPECT_EQ(fetchContent("ana", work, bolt).body, "unfinished");
  EXPECT_EQ(fetchContent("rita", "public", bolt).body, boltBytes);
  EXPECT_EQ(get("ana", "locks"), locks);
  EXPECT_EQ(get("ana", layerPath(work, "wells/features"))["items"].size(), 6);
  commitWork("Goes on after the restore");
  EXPECT_EQ(fs::status(scratch / "vault").permissions(), fs::perms::owner_all);
}

TEST_F(Backup, ALaterOneCopiesOnlyWhatIsNew) {
  ASSERT_EQ(backUp().exitCode, 0);
  EXPECT_THAT(backUp().out, HasSubstr("with 0 new bytes"));
  const std::size_t first = vaultBytes();
  const std::string nut = publish("nut.step", "a nut");
  ASSERT_EQ(backUp().exitCode, 0);
  EXPECT_LT(vaultBytes() - first, boltBytes.size() / 10);

  EXPECT_EQ(restore({"--snapshot", "1"}).exitCode, 0);
  start();
  EXPECT_EQ(fetchContent("ana", "public", nut).status, 404);
  EXPECT_EQ(restore().exitCode, 0);
  start();
  EXPECT_EQ(fetchContent("ana", "public", nut).body, "a nut");
}

TEST_F(Backup, OldSnapshotsGoWithWhatOnlyTheyHad) {
  discard(incompressibleBytes(300'000, 2));
  ASSERT_EQ(backUp().exitCode, 0);
  clock.advance(days{31});
  gc();
  ASSERT_EQ(backUp({"--keep", "1"}).exitCode, 0);
  EXPECT_LT(vaultBytes(), 400'000);
  EXPECT_THAT(restore({"--snapshot", "1"}).err, HasSubstr("Choose one with --snapshot:\n  2  "));
  EXPECT_EQ(restore().exitCode, 0);
}

TEST_F(Backup, EachOneIsConsistentBesideCommitsAndCollections) {
  std::atomic<bool> done = false;
  auto working = std::async(std::launch::async, [&] {
    for (int round = 0; !done; ++round) {
      const std::string transaction = begin("bruno");
      for (const char* half : {"a", "b"}) {
        const std::string object =
            create("bruno", transaction, half + std::to_string(round), incompressibleBytes(9000, round));
        save("bruno", transaction, object, half + std::to_string(round));
      }
      post("bruno", transactionPath(transaction, "/commit"), {{"message", "Two halves"}});
      gc();
    }
  });
  for (int round = 0; round < 4; ++round) EXPECT_EQ(backUp().exitCode, 0);
  done = true;
  working.get();
  for (const char* snapshot : {"1", "2", "3", "4"}) {
    const Outcome outcome = restore({"--snapshot", snapshot});
    ASSERT_EQ(outcome.exitCode, 0) << outcome;
    start();
    EXPECT_EQ(get("ana", workspacePath("public", "/objects"))["items"].size() % 2, 0);
  }
}

TEST_F(Backup, OneThatIsKilledHarmsNeitherTheEarlierNorTheNext) {
  ASSERT_EQ(backUp().exitCode, 0);
  const std::string nut = publish("nut.step", "a nut");
  int change = 1;
  for (; backUp({"--keep", "1"}, change).exitCode != 0; change += 3) {
    ASSERT_LT(change, 200);
    fs::remove_all(scratch / "trial");
    ASSERT_EQ(trancad({"restore", "--from", "vault", "--data", "trial"}).exitCode, 0) << change;
  }
  EXPECT_GT(change, 10);
  EXPECT_EQ(restore().exitCode, 0);
  start();
  EXPECT_EQ(fetchContent("ana", "public", nut).body, "a nut");
}

TEST_F(Backup, NoServerStartsOnHalfARestoreWhichCanBeRunAgain) {
  ASSERT_EQ(backUp().exitCode, 0);
  const Arguments restoring{"restore", "--from", "vault", "--data", "new"};
  ASSERT_NE(trancad(restoring, 6).exitCode, 0);
  EXPECT_THAT(trancad({"--data", "new", "--listen", "127.0.0.1:0"}).err, HasSubstr("did not finish"));
  EXPECT_EQ(trancad(restoring).exitCode, 0);
}

TEST_F(Backup, DamageInTheSourceIsReportedAndCostsNoEarlierSnapshot) {
  ASSERT_EQ(backUp().exitCode, 0);
  const std::string nutBytes = incompressibleBytes(2000, 3);
  publish("nut.step", nutBytes);
  damageContent(nutBytes.substr(100, 20));
  for (int run = 0; run < 2; ++run) {
    const Outcome outcome = backUp({"--keep", "1"});
    EXPECT_EQ(outcome.exitCode, 1);
    EXPECT_THAT(outcome.out, HasSubstr("version 1 of 'nut.step'"));
  }
  EXPECT_EQ(restore({"--snapshot", "1"}).exitCode, 0);
}

TEST_F(Backup, DamageInTheBackupIsNamedByARestoreAndMendedByARecheck) {
  ASSERT_EQ(backUp().exitCode, 0);
  damage(scratch / "vault", boltBytes.substr(100, 20));
  const Outcome trial = trancad({"restore", "--from", "vault", "--data", "trial"});
  EXPECT_EQ(trial.exitCode, 1);
  EXPECT_THAT(trial.out, HasSubstr("version 1 of 'bolt.step'"));
  EXPECT_THAT(backUp({"--recheck"}).out, HasSubstr("earlier snapshots: 1."));
  EXPECT_EQ(restore({"--snapshot", "1"}).exitCode, 0);
}

TEST_F(Backup, ARecheckMendsEarlierSnapshotsOfAPackThatHasGrown) {
  ASSERT_EQ(backUp().exitCode, 0);
  publish("nut.step", "a nut");
  damage(scratch / "vault", boltBytes.substr(100, 20));
  EXPECT_EQ(backUp({"--recheck"}).exitCode, 1);
  EXPECT_EQ(backUp({"--recheck"}).exitCode, 0);
  EXPECT_EQ(restore({"--snapshot", "1"}).exitCode, 0);
}

TEST_F(Backup, AHoleAtTheStartOfAPackCostsOnlyTheVersionsInIt) {
  ASSERT_EQ(backUp().exitCode, 0);
  const std::string nut = publish("nut.step", "a nut");
  ASSERT_EQ(backUp().exitCode, 0);
  damage(scratch / "vault", boltBytes.substr(100, 20));
  EXPECT_THAT(restore().out, testing::AllOf(HasSubstr("'bolt.step'"), Not(HasSubstr("'nut.step'"))));
  start();
  EXPECT_EQ(fetchContent("ana", "public", nut).body, "a nut");
}

TEST_F(Backup, ADamagedAdminTokenIsNotRestoredAsGood) {
  ASSERT_EQ(backUp().exitCode, 0);
  const std::string block = Digest::of(readFile(dataFolder() / "admin.token")).hex();
  ASSERT_TRUE(fs::remove(scratch / "vault/blocks" / block.substr(0, 2) / block));
  const Outcome outcome = restore();
  EXPECT_EQ(outcome.exitCode, 1);
  EXPECT_THAT(outcome.out, HasSubstr("copy of admin.token is damaged"));
  EXPECT_FALSE(fs::exists(dataFolder() / "admin.token"));
}

TEST_F(Backup, WarnsOnTheFileSystemOfTheData) {
  EXPECT_THAT(backUp().out, HasSubstr("would be lost with it"));
}

TEST_F(Backup, RootLeavesAnotherUsersFolderTheirsHoweverARestoreEnds) {
  if (::geteuid() != 0) GTEST_SKIP() << "Only root can make files for another user.";
  constexpr uid_t owner = 54321;
  ASSERT_EQ(backUp().exitCode, 0);
  const fs::path data = scratch / "theirs";
  for (int change = 1, exitCode = 1; exitCode != 0; ++change) {
    ASSERT_LT(change, 200);
    fs::remove_all(data);
    fs::create_directory(data);
    ASSERT_EQ(::chown(data.c_str(), owner, owner), 0);
    exitCode = trancad({"restore", "--from", "vault", "--data", data}, change).exitCode;
    if (fs::exists(data / "restoring") || !fs::exists(data / "accounts.db")) continue;
    struct stat status {};
    ASSERT_EQ(::stat((data / "projects/1/project.db").c_str(), &status), 0);
    EXPECT_EQ(status.st_uid, owner) << change;
  }
  EXPECT_THAT(trancad({"--data", data, "--listen", "127.0.0.1:0"}).err, HasSubstr("as that user"));
}

TEST_F(Backup, VerifyFindsAProjectThatNoneWouldHave) {
  fs::copy(dataFolder() / "projects/1", dataFolder() / "projects/7", fs::copy_options::recursive);
  const Outcome outcome = verify();
  EXPECT_EQ(outcome.exitCode, 1);
  EXPECT_THAT(outcome.out, HasSubstr("projects/7 holds a project that accounts.db lacks"));
}

TEST_F(Backup, AWrongFolderIsRefusedAndLeftAlone) {
  const auto complaint = [&](const Arguments& words) { return trancad(words).err; };
  writeFile(scratch / "letters/one.txt", "mine");
  ASSERT_EQ(backUp().exitCode, 0);
  EXPECT_THAT(complaint({"backup", "--data", dataFolder(), "--to", "letters"}), HasSubstr("has other files"));
  EXPECT_THAT(complaint({"backup", "--data", dataFolder(), "--to", dataFolder() / "in"}),
              HasSubstr("is inside"));
  EXPECT_THAT(complaint({"backup", "--data", dataFolder(), "--to", ""}), HasSubstr("--to: Name a folder"));
  EXPECT_THAT(complaint({"restore", "--from", "letters", "--data", "new"}), HasSubstr("holds no backup"));
  EXPECT_THAT(complaint({"restore", "--from", "vault", "--data", "letters"}), HasSubstr("is not empty"));
  EXPECT_THAT(complaint({"restore", "--from", "vault", "--data", dataFolder()}), HasSubstr("is not empty"));
  EXPECT_EQ(filesIn(scratch / "letters"), (Files{{"one.txt", "mine"}}));

  writeFile(scratch / "vault/tranca-backup", "format 1\nserver another\n");
  EXPECT_THAT(backUp().err, HasSubstr("another server"));
  writeFile(scratch / "vault/tranca-backup", "format 2\n");
  EXPECT_THAT(backUp().err, HasSubstr("Install a newer Tranca"));
  EXPECT_THAT(restore().err, HasSubstr("Install a newer Tranca"));
}

}  // namespace
}  // namespace tranca::test
