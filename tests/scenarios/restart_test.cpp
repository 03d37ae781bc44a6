// What designers notice of a server that is killed under them: a failed command, but no lost work.

#include <gmock/gmock.h>

#include <atomic>
#include <future>
#include <string>

#include "scenarios/same_files.hpp"
#include "support/generated_bytes.hpp"
#include "support/programs.hpp"

namespace tranca::test {
namespace {

/// Adds and saves one file after another in `folder` until a command fails.
void saveUntilCutOff(const User& user, const std::string& folder, std::atomic<int>& saves) {
  for (unsigned number = 0;; ++number, ++saves) {
    const std::string path = folder + '/' + std::to_string(number) + ".stp";
    user.write(path, cadLikeText(100'000, number));
    if (user.run({"add", path}).exitCode != 0 || user.run({"save"}).exitCode != 0) return;
  }
}

TEST(Restart, WorkInGroupsGoesOnAfterAKill) {
  Site site;
  const User lead = site.addMember("plant", "lead", "lead").clone("plant");
  lead.write("bolt.stp", "M8");
  lead.ok({"add", "bolt.stp"});
  lead.ok({"commit", "-m", "Add the bolt"});
  const User ana = site.addMember("plant", "ana").clone("plant");
  const User bruno = site.addMember("plant", "bruno").clone("plant");
  lead.ok({"group", "begin", "--title", "Plant", "--member", "ana", "--member", "bruno"});
  for (const User& user : {ana, bruno}) user.ok({"begin", "--in", "Plant"});
  ana.ok({"checkout", "bolt.stp"});
  ana.write("bolt.stp", "M10");

  std::atomic<int> saves = 0;
  auto anasWork = std::async(std::launch::async, saveUntilCutOff, ana, "ana", std::ref(saves));
  auto brunosWork = std::async(std::launch::async, saveUntilCutOff, bruno, "bruno", std::ref(saves));
  while (saves < 6 && anasWork.wait_for(std::chrono::milliseconds{1}) == std::future_status::timeout) {
  }
  site.server().kill();
  anasWork.get();
  brunosWork.get();
  ASSERT_GE(saves, 6);
  Files expected = filesIn(ana.folder());
  expected.merge(filesIn(bruno.folder()));
  site.server().start();

  const Outcome refusal = bruno.run({"checkout", "bolt.stp"});
  EXPECT_EQ(refusal.exitCode, 1);
  EXPECT_THAT(refusal.err, testing::HasSubstr("ana"));
  for (const User& user : {ana, bruno}) {
    // The kill may have come between a write and its answer.
    user.ok({"update"});
    user.ok({"add", "."});
    user.ok({"commit", "-m", "Carry on"});
  }
  lead.ok({"group", "commit", "Plant", "-m", "Done"});
  EXPECT_TRUE(holdsExactly(site.admin().clone("plant").folder(), expected));
}

TEST(Restart, UpdateCatchesUpWithWritesWhoseAnswersWereLost) {
  Site site;
  const User ana = site.addMember("plant", "ana").clone("plant");
  ana.write("bolt.stp", "M8");
  ana.ok({"add", "bolt.stp"});
  const Files remembered = filesIn(ana.folder() / ".tranca");
  ana.write("bolt.stp", "M10");
  ana.write("nut.stp", "for M10");
  ana.ok({"add", "nut.stp"});
  ana.ok({"save"});
  // The folder forgets both writes, as if it had never heard of their success.
  for (const auto& [path, bytes] : remembered) ana.write(".tranca/" + path, bytes);

  ana.ok({"add", "nut.stp"});
  ana.ok({"update"});
  ana.write("nut.stp", "for M10, self-locking");
  ana.ok({"commit", "-m", "Carry on"});
  EXPECT_TRUE(holdsExactly(site.admin().clone("plant").folder(),
                           {{"bolt.stp", "M10"}, {"nut.stp", "for M10, self-locking"}}));
}

}  // namespace
}  // namespace tranca::test
