// The expected edges and quantities are those of SOURCES.md in the shared data.

#include <nlohmann/json.hpp>

#include "client/references/drawings.hpp"
#include "support/shared_data.hpp"

namespace tranca::test {
namespace {

class RealAssemblies : public Drawings {
 protected:
  void SetUp() override {
    if (!sharedData()) GTEST_SKIP() << noSharedData;
  }

  /// Adds a folder of the shared data as the whole project, and gives the warnings.
  Arguments add(const std::string& folder) const {
    for (const auto& [path, bytes] : filesIn(*sharedData() / folder)) ana.write(path, bytes);
    return warningsOf(ana, {"add", "."});
  }

  /// The files that end in `ending` have these components, and no others.
  void expectEdges(const std::map<std::string, Parts>& expected, std::string_view ending = "") const {
    std::map<std::string, Parts> found;
    for (const auto& [path, bytes] : filesIn(ana.folder())) {
      Parts parts = path.ends_with(ending) ? partsOf(ana, path) : Parts{};
      if (!parts.empty()) found[path] = std::move(parts);
    }
    EXPECT_EQ(found, expected);
  }

  /// "edges, usages, leaf instances" of the products inside a STEP file.
  std::string countsInside(const std::string& file) const {
    const auto products =
        nlohmann::json::parse(ana.ok({"tree", file, "--json"})).at("nodes").at(0).at("products");
    std::size_t edges = 0;
    int usages = 0;
    int leaves = 0;
    for (const auto& product : products) {
      edges += product.at("parts").size();
      for (const auto& part : product.at("parts")) usages += part.value("quantity", 0);
      leaves += product.at("parts").empty() ? product.value("total", 0) : 0;
    }
    return testing::PrintToString(std::tuple{products.size(), edges, usages, leaves});
  }

  static Parts oneOfEach(const Arguments& names, const std::string& ending = "") {
    Parts parts;
    for (const std::string& name : names) parts[name + ending] = 1;
    return parts;
  }
};

TEST_F(RealAssemblies, StepInManyFiles) {
  EXPECT_EQ(add("step/s1-c5-214"), Arguments{});
  expectEdges({{"FOOT.stp", oneOfEach({"FOOT_FRONT_000.stp", "FOOT_BACK_000.stp"})},
               {"HEAD.stp", oneOfEach({"HEAD_FRONT.stp", "HEAD_BACK.stp"})},
               {"MAINBODY.stp", oneOfEach({"MAINBODY_FRONT.stp", "MAINBODY_BACK.stp"})},
               {"TAIL.stp", {{"TAIL_TURBINE.stp", 2}, {"TAIL_MIDDLE_PART.stp", 1}}},
               {"s1-c5-214.stp", {{"TAIL.stp", 1}, {"HEAD.stp", 1}, {"MAINBODY.stp", 1}, {"FOOT.stp", 2}}}});
}

TEST_F(RealAssemblies, StepInOneFile) {
  const std::map<std::string, std::string> counts{{"step/as1-ap203", "(9, 9, 13, 18)"},
                                                  {"step/as1-ap214", "(9, 9, 13, 18)"},
                                                  {"step/robot-follower-arm", "(38, 76, 126, 115)"}};
  for (const auto& [folder, expected] : counts) {
    EXPECT_EQ(add(folder), Arguments{});
    EXPECT_EQ(countsInside(filesIn(*sharedData() / folder).begin()->first), expected) << folder;
  }
  const std::string file = filesIn(*sharedData() / "step/as1-ap214").begin()->first;
  EXPECT_THAT(ana.ok({"tree", file}), ContainsRegex("─ nut-bolt-assembly +inside +x3"));
  EXPECT_THAT(ana.ok({"tree", file, "--csv"}), HasSubstr(",nut,1,part,8\r\n"));
}

TEST_F(RealAssemblies, FreeCad) {
  EXPECT_EQ(add("freecad/v4-engine"), Arguments{});
  expectEdges(
      {{"Bielle/asm_Bielle.fcstd", oneOfEach({"Bielle/Bague", "Bielle/Bielle", "Bielle/Cuve"}, ".fcstd")},
       {"asm_V4.FCStd",
        {{"Bielle/asm_Bielle.fcstd", 4},
         {"Crankshaft.FCStd", 1},
         {"Cylindre.FCStd", 4},
         {"Piston/Piston.FCStd", 4}}}});
}

TEST_F(RealAssemblies, KicadWithARepeatedSheet) {
  add("kicad/complex_hierarchy");
  expectEdges({{"complex_hierarchy.kicad_sch", {{"ampli_ht.kicad_sch", 2}}}}, ".kicad_sch");
  Parts footprints;
  for (const auto& [name, bytes] : filesIn(ana.folder() / "complex_hierarchy.pretty"))
    footprints["complex_hierarchy.pretty/" + name] = 1;
  expectEdges({{"sym-lib-table", {{"complex_hierarchy.kicad_sym", 1}}}, {"fp-lib-table", footprints}},
              "-table");
  ana.ok({"commit", "-m", "Board"});
  const User only = bruno.in(bruno.home() / "only");
  only.ok({"clone", "plant", ".", "--only", "complex_hierarchy.kicad_pro"});
  EXPECT_TRUE(filesIn(only.folder()) == filesIn(ana.folder()));
}

TEST_F(RealAssemblies, KicadWithSharedSheets) {
  add("kicad/cynthion");
  const Parts port = oneOfEach({"usb_phy", "type_c"}, ".kicad_sch");
  expectEdges({{"aux_port.kicad_sch", port},
               {"target_port.kicad_sch", port},
               {"control_port.kicad_sch", {{"usb_phy.kicad_sch", 1}}},
               {"cynthion.kicad_sch",
                oneOfEach({"power_supplies", "debugger", "control_port", "aux_port", "target_port", "ram",
                           "clock_misc", "bank6_7", "power_distribution", "bank2_3", "expansion",
                           "indicators_buttons", "bank0_1", "bank8_configuration"},
                          ".kicad_sch")}},
              ".kicad_sch");
  EXPECT_EQ(partsOf(ana, "sym-lib-table"),
            oneOfEach({"libraries/support_hardware", "libraries/fpgas_and_processors", "libraries/usb"},
                      ".kicad_sym"));
  EXPECT_EQ(partsOf(ana, "fp-lib-table").size(), filesIn(ana.folder() / "libraries/cynthion.pretty").size());
}

TEST_F(RealAssemblies, Dxf) {
  EXPECT_EQ(add("dxf/floorplan-bound-xref"), Arguments{});
  EXPECT_EQ(add("dxf/images"), Arguments{R"(missing images.dxf .\image4.jpg)"});
  EXPECT_EQ(add("dxf/nested-xref"), Arguments{"missing xref_host.dxf missing_xref.dxf"});
  expectEdges({{"images.dxf", oneOfEach({"image1.jpg", "image2.png", "image3.jpg"})},
               {"viewports.dxf", {{"image1.jpg", 1}}},
               {"resolved_xref.dxf", {{"nested_xref.dxf", 1}}},
               {"xref_host.dxf", {{"resolved_xref.dxf", 1}}}});
}

TEST_F(RealAssemblies, Meshes) {
  EXPECT_EQ(add("gltf/clearcoat"), Arguments{});
  EXPECT_EQ(add("obj/spider"), Arguments{});
  expectEdges(
      {{"ClearCoatTest.gltf", oneOfEach({"ClearCoatTest.bin", "PartialCoating.png",
                                         "PartialCoating_Alpha.png", "RoughnessStripes.png", "RibsNormal.png",
                                         "PlasticWrap_normals.jpg", "ClearCoatLabels.png"})},
       {"spider.obj", {{"spider.mtl", 1}}},
       {"spider.mtl",
        oneOfEach({"wal67ar_small", "wal69ar_small", "SpiderTex", "drkwood2", "engineflare1"}, ".jpg")}});
}

TEST_F(RealAssemblies, Gis) {
  for (const char* folder :
       {"qgis/notes-qgz", "qgis/points-polygons", "raster/nz-elevation", "vector/natural-earth-shp"})
    EXPECT_EQ(add(folder), Arguments{}) << folder;
  const std::string earth = "naturalearth_lowres";
  expectEdges(
      {{"test_gallery_editor.qgz", {{"notes.gpkg", 2}}},
       {"project.qgs", {{"testdata.gpkg", 2}, {"points.geojson", 1}, {"polygons.geojson", 1}}},
       {"EK.tif", {{"EK.tfw", 1}}},
       {earth + ".shp", oneOfEach({earth + ".shx", earth + ".dbf", earth + ".prj", earth + ".cpg"})}});
}

TEST_F(RealAssemblies, AnIfcDiffNamesTheElement) {
  EXPECT_EQ(add("ifc/open-house"), Arguments{});
  std::string model = ana.read("IfcOpenHouse_IFC4.ifc");
  model.replace(model.find("'South wall'"), 6, "'Sunny");
  ana.write("IfcOpenHouse_IFC4.ifc", model);
  EXPECT_THAT(ana.ok({"diff"}), ContainsRegex("changed +IFCWALLSTANDARDCASE .*Sunny wall"));
}

}  // namespace
}  // namespace tranca::test
