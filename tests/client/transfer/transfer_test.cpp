#include <fstream>

#include "client/gearbox.hpp"
#include "client/transfer/metered_line.hpp"
#include "support/generated_bytes.hpp"

namespace tranca::test {
namespace {

constexpr std::size_t mebibyte = 1 << 20;

class Transfer : public Gearbox {
 protected:
  /// The bytes that cross the wire for a command that succeeds.
  std::uint64_t costOf(const User& user, const Arguments& arguments) {
    line.watch([](std::uint64_t /*count*/) { return true; });
    line.takeCount();
    user.with("TRANCA_URL", line.url()).ok(arguments);
    return line.takeCount();
  }

  void interrupt(const User& user, const Arguments& arguments, std::uint64_t after) {
    line.watch([after](std::uint64_t count) { return count < after; });
    EXPECT_THAT(refused(user.with("TRANCA_URL", line.url()), arguments), HasSubstr("No answer"));
  }

  void publishScan(const std::string& bytes) {
    ana.write("scan.las", bytes);
    ana.ok({"add", "scan.las"});
    ana.ok({"commit", "-m", "Scan"});
  }

  MeteredLine line{site.server().url()};
};

TEST_F(Transfer, OnlyTheChangedChunksOfALargeFileTravel) {
  std::string scan = incompressibleBytes(12 * mebibyte, 1);
  publishScan(scan);
  bruno.ok({"update"});
  ana.ok({"checkout", "scan.las"});
  scan.insert(1000, "8 bytes!");
  scan.erase(7 * mebibyte, 5);
  ana.write("scan.las", scan);

  EXPECT_LT(costOf(ana, {"checkin", "-m", "Two small edits"}), mebibyte);
  EXPECT_LT(costOf(bruno, {"update"}), mebibyte);
  EXPECT_TRUE(bruno.read("scan.las") == scan);
  EXPECT_FALSE(writable(bruno, "scan.las"));
}

TEST_F(Transfer, NothingOfAnUnchangedOrRenamedFileTravels) {
  const std::string scan = incompressibleBytes(mebibyte / 2, 2);
  publishScan(scan);
  bruno.ok({"update"});
  ana.ok({"checkout", "scan.las"});
  ana.write("scan.las", scan);
  EXPECT_LT(costOf(ana, {"mv", "scan.las", "site.las"}) + costOf(ana, {"checkin", "-m", "Renamed"}), 50'000);
  EXPECT_LT(costOf(bruno, {"update"}), 50'000);
  EXPECT_TRUE(bruno.read("site.las") == scan);
}

TEST_F(Transfer, AnInterruptedUploadAndDownloadGoOnWhereTheyWere) {
  const std::string scan = incompressibleBytes(40 * mebibyte, 3);
  ana.write("scan.las", scan);
  interrupt(ana, {"add", "scan.las"}, 34 * mebibyte);
  EXPECT_LT(costOf(ana, {"add", "scan.las"}), 9 * mebibyte);
  ana.ok({"commit", "-m", "Scan"});

  interrupt(bruno, {"update"}, 34 * mebibyte);
  EXPECT_FALSE(has(bruno, "scan.las"));
  EXPECT_LT(costOf(bruno, {"update"}), 7 * mebibyte);
  EXPECT_TRUE(bruno.read("scan.las") == scan);
}

TEST_F(Transfer, StatusTellsOfACloneThatWasCutOff) {
  publishScan(incompressibleBytes(2 * mebibyte, 3));
  const TempFolder place;
  interrupt(ana, {"clone", "gearbox", place / "half"}, mebibyte);
  const User inHalf = ana.in(place / "half");
  EXPECT_THAT(inHalf.run({"status"}).err, HasSubstr("'tranca update' fetches the rest"));
  inHalf.ok({"update"});
  EXPECT_EQ(inHalf.run({"status"}).err, "");
}

TEST_F(Transfer, AnInterruptedUploadOfAnEditGoesOnUnlessItsBeginningHasChanged) {
  const std::string old = incompressibleBytes(6 * mebibyte, 7);
  publishScan(old);
  ana.ok({"checkout", "scan.las"});
  std::string scan = old + incompressibleBytes(20 * mebibyte, 8) + old;
  ana.write("scan.las", scan);
  interrupt(ana, {"save"}, 18 * mebibyte);
  EXPECT_LT(costOf(ana, {"save"}), 6 * mebibyte);

  scan += incompressibleBytes(20 * mebibyte, 9);
  std::ofstream(ana.folder() / "scan.las", std::ios::binary) << scan;
  interrupt(ana, {"save"}, 18 * mebibyte);
  std::ofstream(ana.folder() / "scan.las", std::ios::binary) << scan.replace(0, 4, "LASF");
  ana.ok({"commit", "-m", "A wider scan"});
  bruno.ok({"update"});
  EXPECT_TRUE(bruno.read("scan.las") == scan);
}

TEST_F(Transfer, ManyFilesResumeTooAndOneEditedMeanwhileIsSentAgain) {
  for (int part = 0; part < 10; ++part) {
    ana.write("scans/" + std::to_string(part), incompressibleBytes(2 * mebibyte, part));
  }
  interrupt(ana, {"add", "scans"}, 17 * mebibyte);
  const std::string edited = incompressibleBytes(2 * mebibyte, 99);
  std::ofstream(ana.folder() / "scans/0", std::ios::binary) << edited;
  EXPECT_LT(costOf(ana, {"add", "scans"}), 7 * mebibyte);
  ana.ok({"commit", "-m", "Scans"});
  bruno.ok({"update"});
  EXPECT_TRUE(bruno.read("scans/0") == edited);
  EXPECT_TRUE(bruno.read("scans/5") == ana.read("scans/5"));
}

TEST_F(Transfer, AHalfFetchedVersionIsNotMixedIntoTheNext) {
  publishScan(incompressibleBytes(17 * mebibyte, 4));
  interrupt(bruno, {"update"}, 3 * mebibyte);
  const std::string rescanned = incompressibleBytes(17 * mebibyte, 5);
  draft(ana, "scan.las", rescanned);
  ana.ok({"commit", "-m", "Scanned again"});
  bruno.ok({"update"});
  EXPECT_TRUE(bruno.read("scan.las") == rescanned);
}

TEST_F(Transfer, AFileThatChangesWhileItIsReadIsRefused) {
  ana.write("scan.las", incompressibleBytes(40 * mebibyte, 6));
  line.watch([&](std::uint64_t count) {
    if (count > mebibyte) std::ofstream(ana.folder() / "scan.las", std::ios::app) << "more";
    return true;
  });
  EXPECT_THAT(refused(ana.with("TRANCA_URL", line.url()), {"add", "scan.las"}),
              HasSubstr("'scan.las' changed while it was being read"));
  EXPECT_THAT(ana.ok({"status"}), ContainsRegex("untracked +scan.las"));
}

}  // namespace
}  // namespace tranca::test
