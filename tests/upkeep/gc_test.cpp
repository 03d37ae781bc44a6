#include <atomic>
#include <future>

#include "tranca/service/upkeep/upkeep_lock.hpp"
#include "upkeep/upkeep.hpp"

namespace tranca::test {
namespace {

constexpr std::size_t draftSize = 100'000;

class Gc : public UpkeepTest {
 protected:
  std::string upload(const std::string& bytes) const {
    return succeed("ana", "POST", workspacePath(work, "/uploads"),
                   packBundle({{{}, bytes}}))["items"][0]["upload"];
  }

  HttpResponse attach(const std::string& ticket) const {
    const Json operations = Json::array({{{"op", "create"}, {"path", "late.bin"}, {"upload", ticket}}});
    return send("ana", "POST", workspacePath(work, "/batch"), Json{{"operations", operations}}.dump());
  }

  const std::string draft = incompressibleBytes(draftSize, 1);
  const std::string bolt = publish("bolt.step", "a bolt");
};

TEST_F(Gc, T9_DiscardedWorkStaysItsThirtyDaysAndThenGoes) {
  const std::string recovery = discard(draft);
  clock.advance(days{29});
  EXPECT_THAT(gc(), HasSubstr("reclaimed 0 bytes"));
  EXPECT_EQ(send("bruno", "GET", recovery).body, draft);

  clock.advance(days{2});
  EXPECT_THAT(gc(), HasSubstr("expired versions: 1"));
  EXPECT_LT(packBytes(), 1000);
  EXPECT_EQ(fetchContent("ana", "public", bolt).body, "a bolt");
  EXPECT_EQ(send("admin", "GET", "events").status, 200);
  EXPECT_TRUE(isSound());

  configuration.projects.discardedKept = days{365};
  restart();
  EXPECT_TRUE(refused(send("bruno", "GET", recovery), 404, "not_found"));
}

TEST_F(Gc, WithoutTheServerItKeepsWhatTheServerPromised) {
  configuration.projects.discardedKept = days{365};
  restart();
  discard(draft);
  stop();
  clock.advance(days{300});
  EXPECT_THAT(gc(), HasSubstr("expired versions: 0"));
  EXPECT_THAT(gc({.keep = days{200}}), HasSubstr("expired versions: 1"));
  EXPECT_LT(packBytes(), 1000);
}

TEST_F(Gc, AnUploadStaysAsLongAsItsTicket) {
  const std::string ticket = upload(draft);
  clock.advance(days{6});
  gc();
  const std::string object = attach(ticket).json()["items"][0]["object"];
  upload(incompressibleBytes(draftSize, 2));
  clock.advance(days{8});
  gc();
  EXPECT_LT(packBytes(), draftSize + 1000);
  EXPECT_EQ(fetchContent("ana", work, object).body, draft);
}

TEST_F(Gc, ATicketWhoseBytesAreGoneIsRefused) {
  const std::string ticket = upload(draft);
  clock.advance(days{1});
  gc({.keep = days{0}});
  EXPECT_TRUE(refused(attach(ticket), 400, "invalid_request", "Upload the file again"));
  const std::string copying = packBundle({{{{"from", {{"upload", ticket}}}}, ""}});
  EXPECT_TRUE(refused(send("ana", "POST", workspacePath(work, "/uploads"), copying), 400, "invalid_request"));
}

TEST_F(Gc, OverwrittenDraftsGoButForTheBasesOfDeltas) {
  const std::string object = create("ana", work, "part.bin", incompressibleBytes(draftSize, 2));
  save("ana", work, object, draft);
  save("ana", work, object, draft + "more");
  gc();
  EXPECT_LT(packBytes(), draftSize + 1000);
  EXPECT_EQ(fetchContent("ana", work, object).body, draft + "more");
  EXPECT_TRUE(isSound());
}

TEST_F(Gc, ACopyKeepsTheDiscardedVersionThatItShows) {
  const std::string brunos = begin("bruno");
  lock("bruno", brunos, bolt);
  save("bruno", brunos, bolt, draft);
  post("bruno", transactionPath(brunos, "/savepoints"), {{"name", "sealed"}});
  post("ana", transactionPath(work, "/copies"), {{"object", bolt}});
  post("bruno", transactionPath(brunos, "/abort"));
  clock.advance(days{31});
  gc();
  EXPECT_EQ(fetchContent("ana", work, bolt).body, draft);
}

TEST_F(Gc, DiscardedFeaturesGoUnlessASavepointCanBringThemBack) {
  const std::string brunos = begin("bruno");
  EXPECT_EQ(tryWrite("bruno", brunos, "wells", {insertAt(1, 1), insertAt(2, 2)}).status, 200);
  post("bruno", transactionPath(brunos, "/abort"));
  write("wells", Json::array({insertAt(3, 3)}));
  post("ana", transactionPath(work, "/savepoints"), {{"name", "six"}});
  lock("ana", work, town);
  succeed("ana", "DELETE", objectPath(work, town));

  clock.advance(days{31});
  EXPECT_THAT(gc(), HasSubstr("expired features: 2"));
  post("ana", transactionPath(work, "/savepoints/six/rollback"));
  EXPECT_EQ(get("ana", layerPath(work, "wells/features"))["items"].size(), 6);
  EXPECT_TRUE(isSound());
}

TEST_F(Gc, ADamagedIndexStopsIt) {
  stop();
  tamper("DELETE FROM content_records");
  const std::uintmax_t before = packBytes();
  const Outcome outcome = trancad({"gc", "--data", dataFolder()});
  EXPECT_EQ(outcome.exitCode, 1);
  EXPECT_THAT(outcome.out, HasSubstr("nothing is reclaimed"));
  EXPECT_EQ(packBytes(), before);
}

TEST_F(Gc, ItWaitsForABackup) {
  discard(draft);
  clock.advance(days{31});
  std::future<Outcome> collecting;
  {
    const service::UpkeepLock backup{service::DataLayout(dataFolder())};
    backup.lock(service::UpkeepLock::Sharing::shared);
    collecting = std::async(std::launch::async, [&] { return trancad({"gc", "--data", dataFolder()}); });
    EXPECT_EQ(collecting.wait_for(std::chrono::milliseconds{300}), std::future_status::timeout);
    EXPECT_GT(packBytes(), draftSize);
  }
  EXPECT_EQ(collecting.get().exitCode, 0);
  EXPECT_LT(packBytes(), 1000);
}

TEST_F(Gc, UploadsAndDownloadsGoOnBesideIt) {
  std::atomic<bool> done = false;
  auto collecting = std::async(std::launch::async, [&] {
    while (!done) gc();
  });
  const std::string object = create("ana", work, "part.bin", draft);
  for (int round = 0; round < 60; ++round) {
    // Each comes back just when it has become garbage.
    const std::string bytes = incompressibleBytes(2000, round % 3) + std::to_string(round % 2);
    EXPECT_EQ(send("ana", "PUT", objectPath(work, object, "/content"), bytes).status, 200);
    EXPECT_EQ(fetchContent("ana", work, object).body, bytes);
    EXPECT_EQ(fetchContent("ana", "public", bolt).body, "a bolt");
  }
  done = true;
  collecting.get();
  EXPECT_TRUE(isSound());
}

TEST_F(Gc, KilledAtAnyChangeItLeavesTheProjectWhole) {
  const std::string object = create("ana", work, "part.bin", draft);
  save("ana", work, object, "small");
  stop();
  fs::copy(dataFolder(), scratch / "before", fs::copy_options::recursive);
  int change = 1;
  for (; trancad({"gc", "--data", dataFolder()}, change).exitCode != 0; ++change) {
    ASSERT_LT(change, 100);
    ASSERT_TRUE(isSound()) << change;
    gc();
    EXPECT_LT(packBytes(), 1000) << change;
    fs::remove_all(dataFolder());
    fs::copy(scratch / "before", dataFolder(), fs::copy_options::recursive);
  }
  EXPECT_GT(change, 5);
  start();
  EXPECT_EQ(fetchContent("ana", work, object).body, "small");
}

}  // namespace
}  // namespace tranca::test
