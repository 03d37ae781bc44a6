#include "formats/reading.hpp"
#include "formats/zipped.hpp"

namespace tranca::formats {
namespace {

TEST(Faults, AFileThatIsCutShortGivesAFaultAndNoReferences) {
  for (const char* name :
       {"cart.step", "hut.ifc", "gearbox.fcstd", "amp.kicad_sch", "amp.kicad_pcb", "fp-lib-table",
        "office.dxf", "office-binary.dxf", "crate.gltf", "crate.glb", "town.qgs", "town.qgz"}) {
    const std::string bytes = sample(name);
    for (const std::size_t length : {std::size_t{0}, bytes.size() / 3, bytes.size() * 4 / 5}) {
      const Reading reading = readBytes(name, bytes.substr(0, length));
      EXPECT_TRUE(reading.fault) << name << " at " << length;
      EXPECT_TRUE(reading.references.empty());
    }
  }
}

TEST(Faults, NameTheirCause) {
  EXPECT_EQ(faultOf("a.stp", stepFile("\n#1=PRODUCT('a';")), "the parentheses at line 2 do not match");
  EXPECT_EQ(faultOf("a.stp", stepFile("#1=PRODUCT('a);")), "it ends inside a string");
  EXPECT_EQ(faultOf("a.stp", replaced(sample("cart.step"), "#22,#32", "#22,#12")),
            "an assembly or block in it contains itself");
  EXPECT_EQ(faultOf("a.dxf", "0\nSECTION\nAC1015\n"), "line 3 is not a DXF group code");
  EXPECT_EQ(faultOf("a.fcstd", test::zipped("a.txt", "")), "it holds no Document.xml file");
  EXPECT_EQ(faultOf("a.fcstd", replaced(test::zipped("Document.xml", "<Document a='1'/>"), "'1'", "'2'")),
            "it is a damaged zip file");
  EXPECT_EQ(faultOf("a.qgs", "<html/>"), "its XML does not start with <qgis>");
  EXPECT_EQ(faultOf("a.gltf", R"({"images":[{"uri":"a\u0000"}]})"), "it names a path with a zero byte");
}

TEST(Limits, Nesting) {
  std::string elements = "<qgis>";
  for (int depth = 0; depth < 300; ++depth) elements += "<a>";
  const std::string fault = "it is nested more than 256 levels deep";
  EXPECT_EQ(faultOf("a.qgs", elements), fault);
  EXPECT_EQ(faultOf("a.gltf", std::string(300, '[')), fault);
  EXPECT_EQ(faultOf("a.kicad_sch", "(kicad_sch" + std::string(300, '(')), fault);
  EXPECT_EQ(faultOf("a.stp", stepFile("#1=A" + std::string(300, '('))), fault);
}

TEST(Limits, UnpackedSize) {
  EXPECT_EQ(faultOf("a.qgz", test::zipped("a.qgs", "<qgis/>", 0x7000'0000)), "it unpacks to over 1 GiB");
  EXPECT_EQ(faultOf("a.qgz", test::zipped("a.qgs", "<qgis/>", 3)), "it is a damaged zip file");
  EXPECT_EQ(faultOf("a.qgs", "<!DOCTYPE qgis [<!ENTITY a 'aaaa'>]><qgis>&a;</qgis>"),
            "its XML declares entities");
}

TEST(Limits, PathsAndTheirNumber) {
  const std::string longName(50'000, 'a');
  const std::string fault = "it names a path of more than 4096 bytes";
  EXPECT_EQ(faultOf("a.obj", "mtllib " + longName), fault);
  EXPECT_EQ(faultOf("a.gltf", replaced(sample("crate.gltf"), "mesh", longName)), fault);
  EXPECT_EQ(faultOf("a.kicad_sch", replaced(sample("amp.kicad_sch"), "canal", longName)), fault);
  std::string textures;
  for (int count = 0; count <= 100'000; ++count) textures += "bump " + std::to_string(count) + "\n";
  EXPECT_EQ(faultOf("a.mtl", textures), "it names more than 100000 files");
}

}  // namespace
}  // namespace tranca::formats
