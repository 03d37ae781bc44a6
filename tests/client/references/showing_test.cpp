#include "client/references/drawings.hpp"

namespace tranca::test {
namespace {

/// A pump and a shaft that share a bolt, and a gearbox with the shaft.
class Plant : public Drawings {
 protected:
  Plant() {
    publish({{"gearbox.stp", stepNaming({{"shaft.stp", 2}})},
             {"shaft.stp", stepNaming({{"bolt.stp", 4}})},
             {"pump.stp", stepNaming({{"bolt.stp", 6}})},
             {"bolt.stp", solid}});
  }
};

TEST_F(Plant, ATreeShowsHoldersAndIntentions) {
  ana.ok({"checkout", "pump.stp"});
  bruno.ok({"checkout", "shaft.stp", "--self", "--read"});
  EXPECT_EQ(bruno.ok({"tree", "gearbox.stp"}),
            "gearbox.stp     version 1  intent-read by bruno, intent-derive by ana\n"
            "└─ shaft.stp    version 1  x2, read by bruno, intent-derive by ana\n"
            "   └─ bolt.stp  version 1  x4, derive by ana\n");
}

TEST_F(Plant, ARefusalOverASharedPartNamesTheOtherAssembly) {
  ana.ok({"checkout", "pump.stp"});
  EXPECT_THAT(refusalOf(bruno, {"checkout", "gearbox.stp"}),
              HasSubstr("shared part is in the way, 'bolt.stp', which 'pump.stp' uses too: --self"));
  bruno.ok({"checkout", "gearbox.stp", "--self"});
}

TEST_F(Plant, ACheckOutTakesThePartsOfANewerVersion) {
  ana.write("shaft.stp", stepNaming({{"key.stp", 1}}));
  ana.ok({"save"});
  ana.write("key.stp", solid);
  ana.ok({"add", "key.stp"});
  ana.ok({"commit", "-m", "Key"});
  bruno.ok({"checkout", "gearbox.stp"});
  EXPECT_TRUE(isWritable(bruno.folder() / "key.stp"));
  EXPECT_FALSE(isWritable(bruno.folder() / "bolt.stp"));
}

TEST_F(Plant, ABillOfMaterialsIsSafeInASpreadsheetAndReplacesNoOtherFile) {
  publish({{"=1+1,x", ""}, {"@top.stp", stepNaming({{"gearbox.stp", 1}, {"pump.stp", 1}, {"=1+1,x", 1}})}});
  const std::string bill = ana.ok({"tree", "@top.stp", "--csv"});
  EXPECT_THAT(bill, testing::StartsWith("path,product,version,kind,quantity\r\n'@top.stp,,1,assembly,1\r\n"));
  EXPECT_THAT(bill, AllOf(HasSubstr("\nbolt.stp,,1,part,14\r\n"), HasSubstr("\n\"'=1+1,x\",,1,part,1\r\n")));
  ana.ok({"tree", "pump.stp", "--csv", "bom.csv"});
  ana.ok({"tree", "@top.stp", "--csv", "bom.csv"});
  EXPECT_EQ(ana.read("bom.csv"), bill);
  ana.ok({"checkout", "bolt.stp"});
  refusalOf(ana, {"tree", "pump.stp", "--csv", "bolt.stp"});
  EXPECT_EQ(ana.read("bolt.stp"), solid);
}

TEST_F(Plant, ADiffShowsProductsAndComponents) {
  EXPECT_THAT(ana.ok({"diff"}), HasSubstr("No unsaved edits."));
  ana.write("gearbox.stp", stepNaming({{"shaft.stp", 3}, {"bolt.stp", 1}}));
  const auto changes =
      AllOf(ContainsRegex("changed +component +shaft.stp +x2 -> x3"),
            ContainsRegex("added +component +bolt.stp +x1"), ContainsRegex("added +PRODUCT +bolt.stp"),
            ContainsRegex("changed +PRODUCT +top +structure"));
  EXPECT_THAT(ana.ok({"diff"}), AllOf(HasSubstr("gearbox.stp: version 1 -> your file"), changes));
  ana.ok({"commit", "-m", "More"});
  EXPECT_THAT(ana.ok({"diff", "gearbox.stp", "--from", "1"}), changes);
  EXPECT_THAT(bruno.in(bruno.home()).ok({"diff", "gearbox.stp", "--to", "2", "--project", "plant"}), changes);
  EXPECT_THAT(bruno.ok({"diff", "gearbox.stp", "--from", "2", "--to", "1"}),
              ContainsRegex("removed +PRODUCT +bolt.stp"));
  EXPECT_THAT(refusalOf(bruno, {"diff", "gearbox.stp", "--to", "1"}), HasSubstr("is the first"));
  EXPECT_EQ(bruno.run({"diff", "--from", "1"}).exitCode, 2);
}

TEST_F(Plant, ADiffOfOtherFilesShowsLinesOrOnlyTheSize) {
  publish({{"notes.txt", "one\ntwo\n"}, {"scan.bin", std::string(3, '\0')}});
  ana.write("notes.txt", "one\n\x1b[2J\n");
  ana.write("scan.bin", std::string(5, '\0'));
  EXPECT_THAT(ana.ok({"diff", "notes.txt"}), testing::EndsWith("@@ -1,2 +1,2 @@\n one\n-two\n+\uFFFD[2J\n"));
  EXPECT_THAT(ana.ok({"diff", "scan.bin"}),
              AllOf(HasSubstr("3 -> 5 bytes, SHA-256 709e80c88487 -> "), Not(HasSubstr("@@"))));
}

}  // namespace
}  // namespace tranca::test
