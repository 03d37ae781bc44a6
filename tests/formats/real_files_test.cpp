#include <nlohmann/json.hpp>

#include <map>

#include "formats/reading.hpp"
#include "support/shared_data.hpp"

namespace tranca::formats {
namespace {

/// The expected values are those of SOURCES.md beside the files.
class RealFiles : public testing::Test {
 protected:
  void SetUp() override {
    if (!test::sharedData()) GTEST_SKIP() << test::noSharedData;
  }

  static std::string real(const std::string& name) { return bytesOf(*test::sharedData() / name); }

  /// Every other file in `folder` must have no references. Footprints and projects are tested elsewhere.
  static void expectUses(const std::string& folder, const std::map<std::string, Uses>& expected) {
    std::map<std::string, Uses> found;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(*test::sharedData(folder))) {
      const std::string name = entry.path().filename();
      if (!hasReader(name) || name.ends_with(".kicad_mod") || name.ends_with(".kicad_pro")) continue;
      if (Uses uses = usesOf(name, bytesOf(entry.path())); !uses.empty()) found[name] = std::move(uses);
    }
    EXPECT_EQ(found, expected);
  }

  /// `expected` holds some of the summary's members.
  static void expectSummary(const std::string& name, const char* expected) {
    const auto summary = nlohmann::json::parse(readBytes(name, real(name)).summary);
    auto patched = summary;
    patched.merge_patch(nlohmann::json::parse(expected));
    EXPECT_EQ(nlohmann::json::diff(summary, patched).dump(), "[]") << name;
  }

  static Uses edgesIn(const std::string& name) {
    Uses edges;
    const auto summary = nlohmann::json::parse(readBytes(name, real(name)).summary);
    for (const auto& edge : summary["assembly"]) {
      edges.insert(edge.value("parent", "") + ">" + edge.value("child", "") + " x" + edge["quantity"].dump());
    }
    return edges;
  }
};

TEST_F(RealFiles, Dxf) {
  expectUses("dxf", {{"images.dxf", {".\\image1.jpg", ".\\image2.png", ".\\image3.jpg", ".\\image4.jpg"}},
                     {"viewports.dxf", {".\\image1.jpg"}},
                     {"resolved_xref.dxf", {"nested_xref.dxf"}},
                     {"xref_host.dxf", {"resolved_xref.dxf", "missing_xref.dxf"}}});
}

TEST_F(RealFiles, Freecad) {
  expectUses(
      "freecad",
      {{"asm_Bielle.fcstd", {"Bague.fcstd", "Bielle.fcstd", "Cuve.fcstd"}},
       {"asm_V4.FCStd",
        {"Bielle/asm_Bielle.fcstd x4", "Crankshaft.FCStd", "Cylindre.FCStd x4", "Piston/Piston.FCStd x4"}}});
}

TEST_F(RealFiles, MeshesAndMaps) {
  expectUses("gltf",
             {{"ClearCoatTest.gltf",
               {"ClearCoatTest.bin [uri]", "PartialCoating.png [uri]", "PartialCoating_Alpha.png [uri]",
                "RoughnessStripes.png [uri]", "RibsNormal.png [uri]", "PlasticWrap_normals.jpg [uri]",
                "ClearCoatLabels.png [uri]"}}});
  expectUses("obj", {{"spider.obj", {"spider.mtl"}},
                     {"spider.mtl",
                      {".\\wal67ar_small.jpg", ".\\wal69ar_small.jpg", ".\\SpiderTex.jpg", ".\\drkwood2.jpg",
                       ".\\engineflare1.jpg"}}});
  expectUses("qgis", {{"test_gallery_editor.qgz", {"./notes.gpkg x2"}},
                      {"project.qgs", {"./testdata.gpkg x2", "./points.geojson", "./polygons.geojson"}}});
}

TEST_F(RealFiles, Kicad) {
  expectUses("kicad/complex_hierarchy", {{"complex_hierarchy.kicad_sch", {"ampli_ht.kicad_sch x2"}},
                                         {"sym-lib-table", {"complex_hierarchy.kicad_sym [project]"}},
                                         {"fp-lib-table", {"complex_hierarchy.pretty [folder] [project]"}}});
  Uses sheets;
  for (const std::string sheet : {"power_supplies", "debugger", "control_port", "aux_port", "target_port",
                                  "ram", "clock_misc", "bank6_7", "power_distribution", "bank2_3",
                                  "expansion", "indicators_buttons", "bank0_1", "bank8_configuration"}) {
    sheets.insert(sheet + ".kicad_sch");
  }
  expectUses("kicad/cynthion",
             {{"cynthion.kicad_sch", sheets},
              {"aux_port.kicad_sch", {"usb_phy.kicad_sch", "type_c.kicad_sch"}},
              {"control_port.kicad_sch", {"usb_phy.kicad_sch"}},
              {"target_port.kicad_sch", {"usb_phy.kicad_sch", "type_c.kicad_sch"}},
              {"sym-lib-table",
               {"libraries/support_hardware.kicad_sym [project]",
                "libraries/fpgas_and_processors.kicad_sym [project]", "libraries/usb.kicad_sym [project]"}},
              {"fp-lib-table", {"libraries/cynthion.pretty [folder] [project]"}}});
}

TEST_F(RealFiles, StepReferences) {
  expectUses("step", {{"s1-c5-214.stp", {"TAIL.stp", "HEAD.stp", "MAINBODY.stp", "FOOT.stp x2"}},
                      {"FOOT.stp", {"FOOT_FRONT_000.stp", "FOOT_BACK_000.stp"}},
                      {"HEAD.stp", {"HEAD_FRONT.stp", "HEAD_BACK.stp"}},
                      {"MAINBODY.stp", {"MAINBODY_FRONT.stp", "MAINBODY_BACK.stp"}},
                      {"TAIL.stp", {"TAIL_TURBINE.stp x2", "TAIL_MIDDLE_PART.stp"}}});
}

TEST_F(RealFiles, StepSummaries) {
  expectSummary("step/as1-ap203/as1_pe_203.stp",
                R"({"products": 9, "edges": 9, "usages": 13, "root": "AS1_PE_ASM",
      "schema": "AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF",
      "leafInstances": 18, "depth": 3})");
  expectSummary("step/as1-ap214/as1-oc-214.stp", R"({"schema": "AUTOMOTIVE_DESIGN", "products": 9, "edges": 9,
      "usages": 13, "root": "as1", "leafInstances": 18, "depth": 3})");
  expectSummary("step/robot-follower-arm/arm.step", R"({"products": 38, "edges": 76, "usages": 126,
      "root": "Robot Arm", "leafInstances": 115, "depth": 3})");
  EXPECT_EQ(
      edgesIn("step/as1-ap214/as1-oc-214.stp"),
      (Uses{"rod-assembly>nut x2", "rod-assembly>rod x1", "as1>rod-assembly x1", "as1>l-bracket-assembly x2",
            "as1>plate x1", "nut-bolt-assembly>bolt x1", "nut-bolt-assembly>nut x1",
            "l-bracket-assembly>nut-bolt-assembly x3", "l-bracket-assembly>l-bracket x1"}));
  EXPECT_EQ(edgesIn("step/as1-ap203/as1_pe_203.stp"),
            (Uses{"AS1_PE_ASM>PLATE x1", "AS1_PE_ASM>L_BRACKET_ASSEMBLY_ASM x2", "AS1_PE_ASM>ROD_ASM x1",
                  "L_BRACKET_ASSEMBLY_ASM>L-BRACKET x1", "L_BRACKET_ASSEMBLY_ASM>NUT_BOLT_ASSEMBLY_ASM x3",
                  "NUT_BOLT_ASSEMBLY_ASM>BOLT x1", "NUT_BOLT_ASSEMBLY_ASM>NUT x1", "ROD_ASM>ROD x1",
                  "ROD_ASM>NUT x2"}));
}

TEST_F(RealFiles, IfcSummaries) {
  expectSummary("ifc/duplex-architecture/Ifc2x3_Duplex_Architecture.ifc",
                R"({"schema": "IFC2X3", "entities": 38898,
      "storeys": 4, "aggregationEdges": 38, "containmentEdges": 207, "types": {"IFCPROJECT": 1, "IFCSITE": 1,
      "IFCBUILDING": 1, "IFCSPACE": 21, "IFCWALL": 1, "IFCWALLSTANDARDCASE": 56, "IFCDOOR": 14, "IFCWINDOW": 24,
      "IFCSLAB": 21, "IFCMAPPEDITEM": 167}})");
  expectSummary("ifc/open-house/IfcOpenHouse_IFC4.ifc", R"({"schema": "IFC4", "entities": 2885, "storeys": 1,
      "aggregationEdges": 30, "containmentEdges": 13, "types": {"IFCWALLSTANDARDCASE": 4, "IFCDOOR": 1,
      "IFCWINDOW": 5, "IFCSLAB": 2, "IFCMAPPEDITEM": 24}})");
  expectSummary("ifc/pcert-building/Building-Architecture.ifc", R"({"entities": 517, "aggregationEdges": 8,
      "containmentEdges": 14, "types": {"IFCSITE": 2, "IFCSPACE": 2, "IFCWALL": 4, "IFCSLAB": 3}})");
  expectSummary("ifc/pcert-building/Building-Structural.ifc", R"({"entities": 407, "aggregationEdges": 12,
      "containmentEdges": 10, "types": {"IFCSITE": 2, "IFCWALL": 4}})");
}

TEST_F(RealFiles, RenumberingIsNoChange) {
  for (const char* name :
       {"step/as1-ap203/as1_pe_203.stp", "step/as1-ap214/as1-oc-214.stp", "step/s1-c5-214/TAIL.stp",
        "ifc/open-house/IfcOpenHouse_IFC4.ifc", "ifc/pcert-building/Building-Architecture.ifc"}) {
    EXPECT_EQ(changesOf(real(name), renumbered(real(name))), Uses{}) << name;
  }
}

}  // namespace
}  // namespace tranca::formats
