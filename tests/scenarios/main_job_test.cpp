// Design files go from a private workspace through nested groups to public, and are then edited under a lock.

#include <gmock/gmock.h>

#include <string>

#include "scenarios/same_files.hpp"
#include "support/generated_bytes.hpp"
#include "support/programs.hpp"
#include "support/shared_data.hpp"

namespace tranca::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class MainJob : public testing::Test {
 protected:
  /// `part` is the one of `files` that the second user edits.
  void play(Files files, const std::string& part) {
    lead_.ok({"group", "begin", "--title", "Plant"});
    lead_.ok({"group", "begin", "--in", "Plant", "--title", "Mechanical", "--member", "ana"});
    takeIn(files);
    commitLevelByLevel();

    const User bruno = brunoAtHome_.clone("plant");
    ASSERT_TRUE(holdsExactly(bruno.folder(), files));

    bruno.ok({"checkout", part});
    expectAnaIsRefused(part);
    const Files before = files;
    files.at(part).insert(files.at(part).size() / 2, "/* chamfered */");
    bruno.write(part, files.at(part));
    bruno.ok({"save"});
    ana_.ok({"update"});
    EXPECT_TRUE(holdsExactly(ana_.folder(), before));

    bruno.ok({"commit", "-m", "Chamfer the part"});
    ana_.ok({"update"});
    EXPECT_TRUE(holdsExactly(ana_.folder(), files));
    ana_.ok({"checkout", part});
    EXPECT_TRUE(isWritable(ana_.folder() / part));
  }

 private:
  void takeIn(const Files& files) {
    ana_.ok({"begin", "--in", "Mechanical", "--title", "Intake"});
    for (const auto& [path, bytes] : files) ana_.write(path, bytes);
    ana_.ok({"add", "step", "ifc", "kicad"});
    ana_.ok({"save"});
  }

  void commitLevelByLevel() {
    expectNothingPublic("saved");
    ana_.ok({"commit", "-m", "Take the designs in"});
    expectNothingPublic("in-mechanical");
    lead_.ok({"group", "commit", "Mechanical", "-m", "Mechanical is ready"});
    expectNothingPublic("in-plant");
    lead_.ok({"group", "commit", "Plant", "-m", "The plant is ready"});
  }

  void expectNothingPublic(const std::string& stage) {
    EXPECT_TRUE(holdsExactly(brunoAtHome_.clone("plant", stage).folder(), {}));
  }

  void expectAnaIsRefused(const std::string& part) {
    const Outcome refusal = ana_.run({"checkout", part});
    EXPECT_EQ(refusal.exitCode, 1) << refusal;
    EXPECT_THAT(refusal.err, AllOf(HasSubstr(part), HasSubstr("bruno"), HasSubstr("since")));
    EXPECT_FALSE(isWritable(ana_.folder() / part));
  }

  Site site_;
  User lead_ = site_.addMember("plant", "lead", "lead").clone("plant");
  User ana_ = site_.addMember("plant", "ana").clone("plant");
  User brunoAtHome_ = site_.addMember("plant", "bruno");
};

TEST_F(MainJob, WithRealDesignFiles) {
  Files files;
  for (const std::filesystem::path format : {"step", "ifc", "kicad"}) {
    const auto folder = sharedData(format);
    if (!folder) GTEST_SKIP() << noSharedData;
    for (const auto& [path, bytes] : filesIn(*folder)) files.emplace(format / path, bytes);
  }
  play(files, "step/s1-c5-214/TAIL_TURBINE.stp");
}

TEST_F(MainJob, WithGeneratedFiles) {
  Files files{
      {"step/gear box/shaft.stp", cadLikeText(300'000, 1)},
      {"step/gear box/shaft, spare.stp", cadLikeText(300'000, 1)},
      {"step/large enough for chunks.stp", cadLikeText(5'000'000, 2)},
      {"ifc/fundação #2 (50%).ifc", "ISO-10303-21;\r\nmixed line ends\nand none at the end"},
      {"ifc/site.ifczip", incompressibleBytes(700'000, 3)},
      {"kicad/.hidden", std::string("\0\xff\0", 3)},
      {"kicad/empty.kicad_dru", ""},
  };
  for (unsigned number = 0; number < 60; ++number) {
    files.emplace("kicad/parts.pretty/" + std::to_string(number) + ".kicad_mod", cadLikeText(2000, number));
  }
  play(files, "step/gear box/shaft.stp");
}

}  // namespace
}  // namespace tranca::test
