#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

#include "formats/reading.hpp"

namespace tranca::formats {
namespace {

TEST(Interface, ChoosesAReaderByNameInAnyCase) {
  for (const char* name :
       {"a.STEP", "x.y/a.Stp", "a.ifc", "a.FCStd", "board/sym-lib-table", "a.GLB", "a.qgz"}) {
    EXPECT_TRUE(hasReader(name)) << name;
  }
  for (const char* name : {"", "step", "a.step/notes", "a.step.bak", "a.FCStd1"})
    EXPECT_FALSE(hasReader(name)) << name;
  EXPECT_TRUE(canCompare("a.IFC"));
  EXPECT_FALSE(canCompare("a.dxf"));
}

TEST(Interface, IgnoresOtherFormatsOfTheSameExtension) {
  EXPECT_EQ(usesOf("main.obj", std::string("\x64\x86\3\0\nmtllib a.mtl\n", 18)), Uses{});
  EXPECT_EQ(usesOf("eagle.sch", "<?xml version=\"1.0\"?><eagle/>"), Uses{});
}

TEST(Interface, ReadsADescriptorFromItsStartAndLeavesItsOffset) {
  const int descriptor = ::open(TRANCA_FORMAT_SAMPLES "/gearbox.fcstd", O_RDONLY);
  ::lseek(descriptor, 7, SEEK_SET);
  EXPECT_EQ(read("a.fcstd", descriptor).references.size(), 3);
  EXPECT_EQ(::lseek(descriptor, 0, SEEK_CUR), 7);
  ::close(descriptor);
  EXPECT_EQ(read("a.obj", -1).fault, "its bytes cannot be read");
}

TEST(Interface, NamesTheFilesThatBelongTogether) {
  const auto has = [](std::string_view name, const std::string& companion) {
    const auto names = companions(name);
    return std::count(names.begin(), names.end(), companion) == 1;
  };
  for (const char* ending : {".shx", ".dbf", ".prj", ".cpg", ".shp.xml"}) {
    EXPECT_TRUE(has("gis/v1.2.SHP", std::string("gis/v1.2") + ending)) << ending;
  }
  for (const char* name : {"EK.tfw", "EK.tifw", "EK.wld", "EK.prj", "EK.tif.aux.xml"})
    EXPECT_TRUE(has("EK.tif", name));
  EXPECT_TRUE(has("a.jpeg", "a.jgw"));
  EXPECT_FALSE(has("tree.shp", "tree.fbx"));
  EXPECT_TRUE(companions("roads.dbf").empty());
}

}  // namespace
}  // namespace tranca::formats
