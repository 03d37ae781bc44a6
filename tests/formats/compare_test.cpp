
#include "formats/reading.hpp"

namespace tranca::formats {
namespace {

Uses afterEdit(const std::string& name, std::string_view from, std::string_view to) {
  return changesOf(sample(name), renumbered(replaced(sample(name), from, to)));
}

TEST(Compare, AStepReExportIsNoChange) {
  EXPECT_EQ(afterEdit("cart.step", "2024-01-01", "2025-06-07"), Uses{});
  EXPECT_EQ(afterEdit("cart.step", "(250.,0.,0.)", "(2.5E2, -0.0, 0.000)"), Uses{});
  EXPECT_EQ(afterEdit("cart.step", "(#84,#85)", "(#85,#84)"), Uses{});
  EXPECT_EQ(afterEdit("cart.step", "OCCURRENCE('1'", "OCCURRENCE('NAUO77'"), Uses{});
  EXPECT_EQ(afterEdit("cart.step", "rubber", R"(\X\72ubber)"), Uses{});
}

TEST(Compare, NamesWhatChangedInAProduct) {
  EXPECT_EQ(afterEdit("cart.step", "250.", "251."), Uses{"~cart placement"});
  EXPECT_EQ(afterEdit("cart.step", "12.5", "12.6"), Uses{"~axle geometry"});
  EXPECT_EQ(afterEdit("cart.step", "rubber", "steel"), Uses{"~wheel properties"});
  EXPECT_EQ(afterEdit("cart.step", "COUNT_MEASURE(4.)", "COUNT_MEASURE(5.)"), Uses{"~axle structure"});
  EXPECT_EQ(afterEdit("cart.step", "bolt.stp", "screw.stp"), Uses{"~bolt structure"});
  EXPECT_EQ(afterEdit("cart.step", "'Wheel'", "'Tyre'"), Uses{"~wheel attributes"});
  EXPECT_EQ(afterEdit("cart.step", "FORMATION('A'", "FORMATION('B'"), Uses{"~cart attributes"});
  EXPECT_EQ(afterEdit("cart.step", "'bolt',", "'screw',"), (Uses{"+screw", "-bolt", "~axle structure"}));
}

TEST(Compare, AnIfcReExportIsNoChange) {
  EXPECT_EQ(afterEdit("hut.ifc", "1700000000", "1800000000"), Uses{});
  EXPECT_EQ(afterEdit("hut.ifc", "',#1,", "',$,"), Uses{});
  EXPECT_EQ(afterEdit("hut.ifc", "2Pset0", "3Pset9"), Uses{});
  EXPECT_EQ(afterEdit("hut.ifc", "1Rel", "3Rel"), Uses{});
  EXPECT_EQ(afterEdit("hut.ifc", "(#30,#31)", "(#31,#30)"), Uses{});
}

TEST(Compare, NamesWhatChangedInAnElement) {
  const std::string wall = "~0Wall00000000000000000";
  const std::string door = "~0Door00000000000000000";
  EXPECT_EQ(afterEdit("hut.ifc", "(5.,0.,0.)", "(0.,5.,0.)"), Uses{wall + " placement"});
  EXPECT_EQ(afterEdit("hut.ifc", "(4.,0.)", "(4.5,0.)"), Uses{wall + " geometry"});
  EXPECT_EQ(afterEdit("hut.ifc", "(#13,#14)", "(#14,#13)"), Uses{wall + " geometry"});
  EXPECT_EQ(afterEdit("hut.ifc", "F30", "F60"), Uses{wall + " properties"});
  EXPECT_EQ(afterEdit("hut.ifc", "TransmittanceXY", "TransmittanceXZ"), Uses{wall + " properties"});
  EXPECT_EQ(afterEdit("hut.ifc", "2.1,0.9", "0.9,2.1"), Uses{door + " attributes"});
  EXPECT_EQ(afterEdit("hut.ifc", "'Oak'", "'Ash'"),
            (Uses{door + " properties", "~0DoorType0000000000000 attributes"}));
  EXPECT_EQ(afterEdit("hut.ifc", "#21),#3)", "#21),#4)"), (Uses{wall + " structure", door + " structure"}));
  EXPECT_EQ(afterEdit("hut.ifc", "0Wall0", "0Wall1"),
            (Uses{"+0Wall10000000000000000", "-0Wall00000000000000000"}));
}

TEST(Compare, GivesTheTypeAndNameOfAnElement) {
  std::istringstream before(stepFile("", "IFC4"));
  std::istringstream after(sample("hut.ifc"));
  EXPECT_EQ(compare("a.ifc", before, after).added.back(),
            (Difference{"0Wall00000000000000000", "IFCWALL", "North wall"}));
}

TEST(Compare, FollowsALongChainOfReferencesThatEndsInACycle) {
  std::string entities = "#0=IFCWALL('0Wall00000000000000000',$,$,$,$,#1);";
  constexpr int length = 50'000;
  for (int id = 1; id < length; ++id) {
    entities += "#" + std::to_string(id) + "=IFCLOCALPLACEMENT(#" + std::to_string(id + 1) + ");";
  }
  const std::string file = stepFile(entities + "#" + std::to_string(length) + "=END(#1,'old');", "IFC4");
  EXPECT_EQ(changesOf(file, replaced(file, "old", "new")), Uses{"~0Wall00000000000000000 placement"});
}

TEST(Compare, SaysWhichVersionIsUnreadable) {
  EXPECT_EQ(changesOf(sample("hut.ifc"), "text"),
            Uses{"fault: the newer version cannot be read: it does not start with ISO-10303-21"});
}

}  // namespace
}  // namespace tranca::formats
