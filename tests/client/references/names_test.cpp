#include "client/references/drawings.hpp"

namespace tranca::test {
namespace {

using Names = Drawings;

TEST_F(Names, NfcAndNfdAreOneName) {
  const std::string composed = "Geh\u00e4use.stp";
  const std::string decomposed = "Geha\u0308use.stp";
  publish({{decomposed, solid}, {"a.stp", stepNaming({{composed, 1}})}});
  EXPECT_EQ(bruno.read(composed), solid);
  EXPECT_EQ(partsOf(bruno, "a.stp"), (Parts{{composed, 1}}));
  EXPECT_EQ(ana.ok({"update"}), "Up to date.\n");
  bruno.ok({"checkout", decomposed});
  bruno.write(composed, stepNaming({}, "edited"));
  bruno.ok({"checkin", "-m", "Edit", composed});
  ana.ok({"update"});
  EXPECT_EQ(ana.read(decomposed), stepNaming({}, "edited"));
  ana.write(composed, "twin");
  EXPECT_THAT(refusalOf(ana, {"add", "."}), HasSubstr("are one name"));
}

TEST_F(Names, ARenameOfOnlyTheCaseIsDoneOrRecorded) {
  publish({{"dir/bolt", "1"}, {"nut", "2"}});
  ana.ok({"mv", "dir", "Dir"});
  std::filesystem::rename(ana.folder() / "nut", ana.folder() / "NUT");
  ana.ok({"mv", "nut", "NUT"});
  ana.ok({"commit", "-m", "Case"});
  bruno.ok({"update"});
  EXPECT_EQ(filesIn(bruno.folder()), (Files{{"Dir/bolt", "1"}, {"NUT", "2"}}));
  EXPECT_THAT(refusalOf(bruno, {"mv", "Dir/bolt", "nut"}), HasSubstr("are one name"));
  EXPECT_THAT(refusalOf(bruno, {"mv", "NUT", "nul.txt"}), HasSubstr("Windows reserves"));
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("no transaction"));
}

TEST_F(Names, AFolderHasOneSpelling) {
  publish({{"Parts/bolt", "1"}, {"Parts/nut", "2"}});
  for (const char* name : {"parts/pin", "New/a", "new/b"}) ana.write(name, "");
  EXPECT_THAT(refusalOf(ana, {"add", "."}), AllOf(HasSubstr("'parts/pin' and 'Parts'"),
                                                  HasSubstr("'new/b' and 'New'"), HasSubstr("2 names")));
  EXPECT_THAT(refusalOf(bruno, {"mv", "Parts/nut", "PARTS/nut"}), HasSubstr("are one name"));
  bruno.ok({"mv", "Parts", "PARTS"});
}

TEST_F(Names, AllOffendersAreListedBeforeAnythingIsSent) {
  for (const char* name : {"fine", "Twin", "twin", "CON", "a:b", "dot.", "bad\xff", "Part", "part/x"})
    ana.write(name, "");
  EXPECT_THAT(
      refusalOf(ana, {"add", "."}),
      AllOf(HasSubstr("'twin' and 'Twin'"), HasSubstr("'CON'"), HasSubstr("'a:b'"), HasSubstr("'dot.'"),
            HasSubstr("'bad\uFFFD'"), HasSubstr("'part/x' and 'Part'"), HasSubstr("6 names")));
  EXPECT_THAT(refusalOf(ana, {"add", ".", "--json"}), HasSubstr(R"("paths":["CON","a:b",)"));
  EXPECT_EQ(ana.ok({"transactions"}), "No transactions.\n");
}

TEST_F(Names, ALinkIsRefusedWhenNamedAndLeftOutOfAFolder) {
  ana.write("real", "");
  std::filesystem::create_symlink("real", ana.folder() / "one");
  std::filesystem::create_directory_symlink("..", ana.folder() / "two");
  EXPECT_THAT(refusalOf(ana, {"add", "real", "one", "two"}), HasSubstr("'one', 'two' is a link"));
  EXPECT_THAT(ana.run({"add", "."}).err, HasSubstr("Left out 'two'"));
  EXPECT_EQ(ana.run({"commit", "-m", "Real"}).err, "");
  bruno.ok({"update"});
  EXPECT_EQ(filesIn(bruno.folder()), (Files{{"real", ""}}));
}

TEST_F(Names, OddNamesAndEmptyFilesWorkAsTargets) {
  const Parts parts{{"a+b.stp", 1}, {"100%.stp", 2}, {"%41.stp", 3}, {"no #1.stp", 4}, {"-x.stp", 5}};
  for (const auto& [path, quantity] : parts) ana.write(path, "");
  publish({{"-top.stp", stepNaming(parts)}});
  EXPECT_EQ(partsOf(bruno, "-top.stp"), parts);
  for (const auto& [path, quantity] : parts) bruno.ok({"mv", "--", path, "moved/"});
  EXPECT_EQ(filesIn(bruno.folder() / "moved").size(), parts.size());
}

class Shapefile : public Drawings {
 protected:
  Shapefile() {
    for (const char* path : {"roads.shp", "roads.SHX", "roads.dbf", "roads.shp.xml", "roads.txt"})
      ana.write(path, path);
    EXPECT_THAT(ana.ok({"add", "roads.dbf"}), HasSubstr("Added 4 files."));
    publish({});
  }
};

TEST_F(Shapefile, IsLockedReleasedAndCheckedInTogether) {
  ana.ok({"checkout", "roads.dbf", "--self"});
  EXPECT_TRUE(isWritable(ana.folder() / "roads.SHX"));
  EXPECT_THAT(refusalOf(bruno, {"checkout", "roads.shp.xml", "--self"}), HasSubstr("ana"));
  ana.ok({"release", "roads.SHX", "--self"});
  EXPECT_EQ(ana.ok({"locks"}), "No locks.\n");
  bruno.write("roads.dbf", "new rows");
  bruno.ok({"save"});
  EXPECT_THAT(bruno.ok({"locks"}), AllOf(HasSubstr("roads.shp "), Not(HasSubstr("roads.txt"))));
  bruno.write("roads.SHX", "new index");
  bruno.ok({"checkin", "-m", "Rows", "roads.dbf", "--self"});
  ana.ok({"update"});
  EXPECT_EQ(filesIn(ana.folder()), filesIn(bruno.folder()));
  EXPECT_EQ(ana.ok({"locks"}), "No locks.\n");
}

TEST_F(Shapefile, IsMovedAndRemovedTogether) {
  EXPECT_EQ(warningsOf(ana, {"mv", "roads.shp.xml", "gis/v1.streets.shp.xml"}), Arguments{});
  EXPECT_EQ(filesIn(ana.folder() / "gis"), (Files{{"v1.streets.shp", "roads.shp"},
                                                  {"v1.streets.SHX", "roads.SHX"},
                                                  {"v1.streets.dbf", "roads.dbf"},
                                                  {"v1.streets.shp.xml", "roads.shp.xml"}}));
  ana.ok({"rm", "gis/v1.streets.dbf"});
  EXPECT_EQ(filesIn(ana.folder()), (Files{{"roads.txt", "roads.txt"}}));
}

TEST_F(Shapefile, IsFetchedTogetherWithALaterSidecar) {
  publish({{"roads.prj", "WGS 84"}, {"map.tif", "pixels"}, {"map.tfw", "1 0 0 -1 0 0"}});
  EXPECT_EQ(partsOf(bruno, "roads.shp").size(), 4U);
  const User only = bruno.in(bruno.home() / "only");
  only.ok({"clone", "plant", ".", "--only", "roads.dbf"});
  EXPECT_EQ(filesIn(only.folder()).size(), 5U);
  only.ok({"checkout", "map.tfw", "--self"});
  EXPECT_EQ(only.read("map.tif"), "pixels");
}

TEST_F(Shapefile, LeavesAProjectionThatARasterSharesWhenRemoved) {
  publish({{"roads.prj", "WGS 84"}, {"roads.png", "pixels"}});
  ana.ok({"rm", "roads.shp"});
  EXPECT_EQ(partsOf(ana, "roads.png"), (Parts{{"roads.prj", 1}}));
}

}  // namespace
}  // namespace tranca::test
