
#include "formats/reading.hpp"

namespace tranca::formats {
namespace {

TEST(Freecad, CountsLinksAndArraysButNotExpressions) {
  EXPECT_EQ(usesOfSample("gearbox.fcstd"), (Uses{"R&D/gear.FCStd x2", "écrou.FCStd x6", "sizes.FCStd"}));
}

TEST(Kicad, CountsSheetsInEverySpelling) {
  EXPECT_EQ(usesOfSample("amp.kicad_sch"), (Uses{"canal é.kicad_sch x2", "sub\\power.kicad_sch"}));
  EXPECT_EQ(usesOfSample("amp.sch"), Uses{"channel one.sch"});
}

TEST(Kicad, AProjectUsesTheFilesOfItsName) {
  EXPECT_EQ(usesOf("hw/Amp.kicad_pro", "{}"),
            (Uses{"Amp.kicad_sch [optional]", "Amp.kicad_pcb [optional]", "Amp.kicad_dru [optional]",
                  "sym-lib-table [optional]", "fp-lib-table [optional]"}));
}

TEST(Kicad, ListsOnlyTheLibrariesAndModelsOfTheProject) {
  EXPECT_EQ(usesOfSample("fp-lib-table"),
            (Uses{"lib/own.pretty [folder] [project]", "old parts.mod [project] [optional]"}));
  EXPECT_EQ(usesOfSample("amp.kicad_pcb"),
            (Uses{"3d/jack.step x2 [project]", "shapes/R.wrl [project] [optional]"}));
}

TEST(Dxf, CountsXrefsThroughBlocksAndListsImagesAndUnderlays) {
  for (const char* name : {"office.dxf", "office-binary.dxf", "office-binary-r12.dxf"}) {
    EXPECT_EQ(usesOfSample(name), (Uses{"..\\möbel\\desk.dwg x13", "grid.dxf", ".\\site.png", "survey.pdf"}))
        << name;
  }
}

TEST(Dxf, DecodesTheDeclaredCodePage) {
  const auto image = [](const std::string& version, const std::string& codePage, const std::string& path) {
    return usesOf("a.dxf", "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\n" + version + "\n9\n$DWGCODEPAGE\n3\n" +
                               codePage + "\n0\nENDSEC\n0\nSECTION\n2\nOBJECTS\n0\nIMAGEDEF\n1\n" + path +
                               "\n0\nENDSEC\n0\nEOF\n");
  };
  EXPECT_EQ(image("AC1015", "ANSI_1251", "\xEF\xEB\xE0\xED.png"), Uses{"план.png"});
  EXPECT_EQ(image("AC1015", "ANSI_932", "\x95\x5C.png"), Uses{"表.png"});
  EXPECT_EQ(image("AC1009", "dos850", "\x82.png"), Uses{"é.png"});
  EXPECT_EQ(image("AC1015", "ANSI_1252", "\\M+1955C^ 2.png"), Uses{"表^2.png"});
  EXPECT_EQ(image("AC1015", "ANSI_1252", "é.png"), Uses{"é.png"});
  EXPECT_EQ(image("AC1027", "ANSI_936", "é.png"), Uses{"é.png"});
}

TEST(Gltf, ListsBuffersAndImagesThatAreFiles) {
  for (const char* name : {"crate.gltf", "crate.glb"}) {
    EXPECT_EQ(usesOfSample(name), (Uses{"crate%20mesh.bin [uri]", "maps/chêne.png [uri]"})) << name;
  }
}

TEST(Gltf, ReadsPastALongDataUri) {
  std::string data;
  for (int count = 0; count < 20'000; ++count) data += R"(A\/é\"\ud83d\ude00)";
  EXPECT_EQ(usesOf("a.gltf", replaced(sample("crate.gltf"), "AAAA", data)), usesOfSample("crate.gltf"));
}

TEST(Wavefront, TellsNamesWithSpacesFromListsAndOptions) {
  EXPECT_EQ(usesOfSample("crate.obj"), (Uses{"old wood.mtl", "métal.MTL", "nails and screws.mtl"}));
  EXPECT_EQ(usesOfSample("crate.mtl"),
            (Uses{"maps\\chêne clair.png", "2 k.png", "rough #2.png", "sky dome.hdr"}));
}

TEST(Qgis, CountsTheLayersOfEachFileAndSkipsServices) {
  for (const char* name : {"town.qgs", "town.qgz"}) {
    EXPECT_EQ(usesOfSample(name),
              (Uses{"./cité.gpkg x2", "./parcels.zip", "./rain.nc", "./water.gdb [folder]",
                    "file:./bus%20stops.csv [uri]", "./trees.sqlite", "../base.qgs"}))
        << name;
  }
}

}  // namespace
}  // namespace tranca::formats
