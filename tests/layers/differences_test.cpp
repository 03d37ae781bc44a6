#include <csignal>
#include <thread>

#include "layers/surveyor.hpp"

namespace tranca::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Differences : public Surveyor {
 protected:
  std::string stops(const std::string& rows, const Arguments& options = {},
                    const std::string& header = "code,kind,lon,lat") {
    return import(write("stops.csv", header + '\n' + rows), "stops.gpkg", options);
  }
  Lines rows(const std::string& columns, const Arguments& options = {}) {
    return sql(exported("stops.gpkg", ".gpkg", options), "SELECT " + columns + " FROM stops");
  }
};

TEST_F(Differences, ByContentAMoveOrAnEditIsAnUpdateAndOrderIsNothing) {
  EXPECT_EQ(stops("a,bus,1,1\nb,bus,2,2\nc,bus,3,3\ntwin,bus,4,4\ntwin,bus,4,4\n"), "5/0/0");
  EXPECT_EQ(stops("twin,bus,4,4\nc,bus,3,3\nb,bus,2,2\ntwin,bus,4,4\na,bus,1,1\n"), "0/0/0");
  EXPECT_EQ(stops("b,tram,2,2\na,bus,9,9\nd,bus,8,8\ntwin,bus,4,4\n"), "1/2/2");
  EXPECT_THAT(rows("fid <= 2, code, kind"), ElementsAre("1|a|bus", "1|b|tram", "0|twin|bus", "0|d|bus"));
}

TEST_F(Differences, ValuesThatSeveralFeaturesShareIdentifyNone) {
  stops("tree,oak,1,1\ntree,oak,2,2\n");
  EXPECT_EQ(stops("tree,oak,1,1\ntree,oak,7,7\n"), "1/0/1");
}

TEST_F(Differences, AKeyFollowsAFeatureThatChangedAltogether) {
  stops("a,bus,1,1\nb,bus,2,2\n");
  EXPECT_EQ(stops("b,tram,7,7\na,bus,1,1\n", {"--key", "code"}), "0/1/0");
  EXPECT_THAT(rows("fid, code, kind"), ElementsAre("1|a|bus", "2|b|tram"));
  EXPECT_THAT(refusal(write("a.csv", "code,lon,lat\na,1,1\na,2,2\n"), {"--key", "code"}),
              HasSubstr("the same 'code'"));
  EXPECT_THAT(refusal(file("a.csv"), {"--key", "name"}), HasSubstr("one of: code"));
}

TEST_F(Differences, FieldsAreAddedWidenedRetypedAndDropped) {
  stops("1,5,x,1,1\n2,6,y,2,2\n", {}, "code,size,old,lon,lat");
  ana.ok({"commit", "-m", "First"});
  const std::string said =
      ana.ok({"layer", "import", write("stops.csv", "code,size,new,lon,lat\nA1,5.5,n,1,1\nA2,6,,2,2\n"),
              "--as", "stops.gpkg"});
  EXPECT_THAT(said,
              AllOf(HasSubstr("0 inserted, 2 updated, 0 deleted"), HasSubstr("'old' dropped"),
                    HasSubstr("'new' added"), HasSubstr("'size' is float64"), HasSubstr("'code' is text")));
  EXPECT_THAT(rows("fid, code, size, new"), ElementsAre("1|A1|5.5|n", "2|A2|6.0|NULL"));
  ana.ok({"commit", "-m", "Second"});
  EXPECT_THAT(rows("code, old", {"--version", "1"}), ElementsAre("1|x", "2|y"));
  EXPECT_THAT(rows("code, old", {"--at", "1"}), ElementsAre("1|x", "2|y"));
}

TEST_F(Differences, AColleaguesLockStopsAChangeButNotTheSameData) {
  stops("a,bus,1,1\n");
  ana.ok({"commit", "-m", "First"});
  site.addMember("map", "bruno").clone("map").ok({"checkout", "stops.gpkg"});
  EXPECT_EQ(stops("a,bus,1,1\n"), "0/0/0");
  for (const char* csv : {"code,kind,lon,lat\na,tram,1,1\n", "code,lon,lat\na,1,1\n"})
    EXPECT_THAT(ana.run({"layer", "import", write("stops.csv", csv), "--as", "stops.gpkg"}).err,
                HasSubstr("bruno"));
  EXPECT_THAT(rows("kind"), ElementsAre("bus"));
}

TEST_F(Differences, AnotherFileNeverReplacesALayerUnasked) {
  stops("a,bus,1,1\n");
  const std::string wells = write("wells.csv", "depth,lon,lat\n3,5,5\n");
  EXPECT_THAT(ana.run({"layer", "import", wells, "--as", "stops.gpkg"}).err, HasSubstr("--layer wells"));
  EXPECT_THAT(ana.ok({"layer", "import", wells, "--as", "stops.gpkg", "--layer", "wells"}),
              HasSubstr("stay as they are: stops"));
  EXPECT_THAT(rows("code"), ElementsAre("a"));
  EXPECT_THAT(ana.run({"layer", "export", "stops.gpkg", file("both.csv")}).err, HasSubstr("--layer"));
  EXPECT_EQ(readFile(exported("stops.gpkg", ".csv", {"--layer", "wells"})),
            "depth,latitude,longitude\n3,5.0,5.0\n");
}

TEST_F(Differences, UnsavedEditsAreSavedBeforeAnImportAndNamedByAnExport) {
  stops("a,bus,1,1\n");
  tool(ana.folder(), {"ogrinfo", "stops.gpkg", "-sql", "UPDATE stops SET kind = 'tram'"});
  EXPECT_THAT(ana.run({"layer", "export", "stops.gpkg", file("early.csv")}).err, HasSubstr("not saved"));
  EXPECT_EQ(import(write("wells.csv", "depth,lon,lat\n3,5,5\n"), "stops.gpkg", {"--layer", "wells"}),
            "1/0/0");
  EXPECT_THAT(rows("kind"), ElementsAre("tram"));
  EXPECT_THAT(sql(ana.folder() / "stops.gpkg", "SELECT kind, depth FROM stops, wells"),
              ElementsAre("tram|3"));
}

TEST_F(Differences, NoFileIsLostToAnImportOrExport) {
  stops("a,bus,1,1\n");
  const std::string package = readFile(exported("stops.gpkg", ".gpkg"));
  ana.write("mine.gpkg", package);
  EXPECT_THAT(ana.run({"layer", "import", file("stops.csv"), "--as", "mine.gpkg"}).err,
              HasSubstr("in the way"));
  EXPECT_EQ(import("mine.gpkg", "mine.gpkg"), "1/0/0");
  EXPECT_EQ(ana.read("mine.original.gpkg"), package);
  EXPECT_EQ(import("mine.gpkg", "mine.gpkg"), "0/0/0");
  EXPECT_THAT(ana.run({"layer", "import", file("stops.csv"), "--as", "stops.csv"}).err,
              HasSubstr("--as stops.gpkg"));
  EXPECT_THAT(ana.run({"layer", "export", "stops.gpkg", file("stops.csv")}).err, HasSubstr("exists"));
  EXPECT_THAT(ana.run({"layer", "export", "stops.gpkg", "mine.gpkg", "--force"}).err,
              HasSubstr("is tracked"));
  ana.ok({"add", "mine.original.gpkg"});
  EXPECT_THAT(ana.run({"layer", "import", file("stops.csv"), "--as", "mine.original.gpkg"}).err,
              HasSubstr("plain file"));
}

TEST_F(Differences, AnImportThatIsKilledIsCompletedByAnother) {
  constexpr int count = 11'000;
  std::string csv = "n,lon,lat\n";
  for (int n = 1; n <= count; ++n) csv += std::to_string(n) + ",1,2\n";
  const User watcher = ana.in(files.path());
  Process first(ana.invocation({"layer", "import", write("stops.csv", csv), "--as", "stops.gpkg"}));
  const auto begun = [&] {
    return watcher.ok({"locks", "--project", "map"}).find("stops.gpkg") != std::string::npos;
  };
  for (int attempt = 0; attempt < 2000 && !begun(); ++attempt) std::this_thread::yield();
  first.signal(SIGKILL);
  first.wait();
  import(file("stops.csv"), "stops.gpkg");
  EXPECT_THAT(sql(ana.folder() / "stops.gpkg", "SELECT count(*), count(DISTINCT n) FROM stops"),
              ElementsAre("11000|11000"));
}

}  // namespace
}  // namespace tranca::test
