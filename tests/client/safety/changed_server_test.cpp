#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

class ChangedServer : public Gearbox {
 protected:
  void keepUp(const std::string& command, const std::string& option) {
    const Outcome outcome = Process({.words = {programFolder() / "trancad", command, "--data",
                                               site.server().data(), option, spare / "vault"},
                                     .folder = spare / ""})
                                .wait();
    ASSERT_EQ(outcome.exitCode, 0) << outcome;
  }

  void restoreServer() {
    site.server().stop();
    std::filesystem::remove_all(site.server().data());
    keepUp("restore", "--from");
    site.server().start();
  }

  TempFolder spare;
};

TEST_F(ChangedServer, OneThatWasRestoredReplacesNoLaterWork) {
  keepUp("backup", "--to");
  publish(ana, bolt, "checked in");
  bruno.ok({"update"});
  draft(ana, shaft, "saved");
  ana.ok({"checkout", gearbox, "--self"});
  ana.write(gearbox, "unsaved");
  restoreServer();

  // The numbers of ana's transactions are given out again.
  const User fresh = ana.in("..").clone("gearbox", "fresh");
  publish(fresh, bolt, "another version 2");
  draft(fresh, shaft, "another draft");

  for (const Arguments& command : std::vector<Arguments>{{"update"},
                                                         {"save"},
                                                         {"abort"},
                                                         {"commit", "-m", "Late"},
                                                         {"checkout", bolt},
                                                         {"restore", gearbox}})
    EXPECT_THAT(refused(ana, command), HasSubstr("clone the project into a new folder")) << command.front();
  EXPECT_THAT(ana.run({"status"}).err, HasSubstr("restored from a backup"));
  EXPECT_THAT(refused(bruno, {"update"}), HasSubstr("restored from a backup"));
  EXPECT_EQ(bruno.read(bolt), "checked in");
  EXPECT_EQ(ana.read(bolt), "checked in");
  EXPECT_EQ(ana.read(shaft), "saved");
  EXPECT_EQ(ana.read(gearbox), "unsaved");
  fresh.ok({"commit", "-m", "Untouched by the old folder"});

  restoreServer();
  EXPECT_THAT(refused(fresh, {"update"}), HasSubstr("restored from a backup"));
}

TEST_F(ChangedServer, AFolderFollowsItToANewAddressWithItsWork) {
  draft(ana, bolt, "bolt 2");
  site.server().stop();
  site.server().start();
  const std::string url = site.server().url();
  const User stored = ana.with("TRANCA_URL", "").with("TRANCA_TOKEN", "");
  stored.ok({"login", url, "--token-stdin"}, ana.token());
  stored.ok({"relocate", url});
  stored.ok({"commit", "-m", "From the new address"});
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(bolt), "bolt 2");
}

TEST_F(ChangedServer, AnotherWithTheSameProjectIsRefused) {
  Site other;
  const User namesake = other.addMember("gearbox", "ana").in(ana.folder());
  EXPECT_THAT(refused(namesake, {"update"}), HasSubstr("not the server that your copy"));
  EXPECT_THAT(refused(namesake, {"relocate", other.server().url()}),
              HasSubstr("not the server that your copy"));
  EXPECT_EQ(ana.read(bolt), "bolt 1");
}

}  // namespace
}  // namespace tranca::test
