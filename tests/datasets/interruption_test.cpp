#include <csignal>
#include <cstdlib>

#include "client/mock_server.hpp"
#include "town.hpp"

namespace tranca::test {
namespace {

class InterruptedDataset : public Town {
 protected:
  /// Whether the command was killed at that change to the disk, and did not finish before it.
  static bool killedAt(const User& user, int change, const Arguments& command) {
    const char* inherited = std::getenv("ASAN_OPTIONS");
    const Outcome outcome = user.with("LD_PRELOAD", TRANCA_DISK_FAULTS)
                                .with("ASAN_OPTIONS", std::string("verify_asan_link_order=0:") +
                                                          (inherited == nullptr ? "" : inherited))
                                .with("KILL_AT_CHANGE", std::to_string(change))
                                .run(command);
    EXPECT_THAT(outcome.exitCode, testing::AnyOf(0, 128 + SIGKILL)) << outcome;
    return outcome.exitCode != 0;
  }

  // Each SQLite commit syncs three times, so this step meets every one.
  static constexpr int step = 2;
};

TEST_F(InterruptedDataset, AKilledUpdateTurnsNoChangeOfAColleagueIntoAnEdit) {
  sql(ana, "ALTER TABLE roads ADD COLUMN note TEXT; UPDATE roads SET name = 'hers' WHERE fid = 2");
  ana.ok({"commit", "-m", "Hers"});
  rename(bruno, 1, "his");
  bruno.ok({"status"});
  int change = 1;
  for (;; change += step) {
    SCOPED_TRACE(change);
    const User twin = bruno.in("../twin" + std::to_string(change));
    std::filesystem::copy(bruno.folder(), twin.folder(), std::filesystem::copy_options::recursive);
    if (!killedAt(twin, change, {"update"})) break;
    EXPECT_THAT(twin.ok({"status"}), HasSubstr("roads: 1 updated\n"));
    twin.ok({"update"});
    ASSERT_EQ(sql(twin, "SELECT name, note FROM roads WHERE fid < 3"), "his null hers null");
  }
  EXPECT_GT(change, 15);
}

TEST_F(InterruptedDataset, AKilledSaveCanBeRunAgainAfterFurtherEdits) {
  ana.ok({"checkout", roads});
  int change = 1;
  for (;; change += step) {
    SCOPED_TRACE(change);
    rename(ana, 1, "first " + std::to_string(change));
    if (!killedAt(ana, change, {"save"})) break;
    rename(ana, 1, "second " + std::to_string(change));
    ana.ok({"checkin", "-m", "Again", "--keep"});
  }
  EXPECT_GT(change, 9);
  EXPECT_EQ(nameOf(visitor(), 1), "second " + std::to_string(change - step));
}

TEST_F(InterruptedDataset, AKilledFirstImportIsCompletedByAnother) {
  int change = 1;
  for (;; change += step) {
    SCOPED_TRACE(change);
    const std::string path = "again" + std::to_string(change) + ".gpkg";
    const Arguments import{"layer", "import", "../source.geojson", "--as", path, "--layer", "roads"};
    if (!killedAt(ana, change, import)) break;
    ana.ok(import);
    ASSERT_EQ(Editor(ana, path).run("SELECT count(*), sum(name = 'road ' || fid) FROM roads"), "20 20");
    EXPECT_THAT(ana.ok({"status", "--rescan"}), Not(HasSubstr("roads: ")));
    ana.ok({"abort"});
  }
  EXPECT_GT(change, 15);
}

TEST_F(InterruptedDataset, ASaveWithoutAnAnswerActsOnce) {
  const MockServer mock(site.server().url(), [](MockServer::Exchange& exchange) {
    exchange.lost = exchange.target.ends_with("/features");
  });
  rename(ana, 1, "first");
  ogrinfo(ana, "DELETE FROM roads WHERE fid = 2");
  append(ana, "first", 300);
  EXPECT_THAT(refused(ana.with("TRANCA_URL", mock.url()), {"save"}), HasSubstr("No answer"));
  sql(ana, "UPDATE roads SET name = 'second' WHERE name = 'first'");
  ana.ok({"commit", "-m", "Once"});
  EXPECT_EQ(sql(visitor(), "SELECT name FROM roads WHERE fid NOT BETWEEN 3 AND 20"), "second second");
}

}  // namespace
}  // namespace tranca::test
