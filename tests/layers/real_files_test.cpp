#include <nlohmann/json.hpp>

#include "layers/surveyor.hpp"
#include "support/shared_data.hpp"

namespace tranca::test {
namespace {

using ::testing::HasSubstr;

class RealLayers : public Surveyor {
 protected:
  void SetUp() override {
    if (!sharedData("vector") || !sharedData("pairs")) GTEST_SKIP() << noSharedData;
  }
};

class EveryVectorFile : public RealLayers, public ::testing::WithParamInterface<const char*> {};

TEST_P(EveryVectorFile, ComesOutAsItWentInAndIsThenNoChange) {
  const std::filesystem::path source = sharedData(GetParam()).value();
  const Arguments options =
      source.extension() != ".csv"
          ? Arguments{}
          : Arguments{"-oo", "X_POSSIBLE_NAMES=longitude", "-oo",    "Y_POSSIBLE_NAMES=latitude",
                      "-oo", "KEEP_GEOM_COLUMNS=NO",       "-a_srs", "EPSG:4326"};
  import(source, "data.gpkg");
  ana.ok({"commit", "-m", "Import"});
  const Lines original = seenByGdal(source, options);
  const std::string package = exported("data.gpkg", ".gpkg");
  EXPECT_TRUE(seenByGdal(package) == original);
  Lines again{source, package};
  if (source.extension() != ".gpkg") {
    again.push_back(exported("data.gpkg", source.extension()));
    EXPECT_TRUE(seenByGdal(again.back(), options) == original);
  }
  for (const std::string& each : again) {
    const std::string said = ana.ok({"layer", "import", each, "--as", "data.gpkg"});
    EXPECT_TRUE(said.starts_with("No change")) << each << ": " << said;
  }
  EXPECT_THAT(ana.ok({"transactions"}), HasSubstr("No transactions"));
}

INSTANTIATE_TEST_SUITE_P(
    Shared, EveryVectorFile,
    ::testing::Values("vector/airports-csv/airports.csv", "vector/all-types/types.gpkg",
                      "vector/curves-zm/curve.gpkg", "vector/curves-zm/curvepolygon.gpkg",
                      "vector/curves-zm/line_zm.gpkg", "vector/legacy-codepage/olinda1.shp",
                      "vector/natural-earth-geojson/ne_110m_admin_0_countries.geojson",
                      "vector/natural-earth-geojson/ne_110m_populated_places.geojson",
                      "vector/natural-earth-geojson/ne_110m_rivers_lake_centerlines.geojson",
                      "vector/natural-earth-gpkg/ne_110m.gpkg",
                      "vector/natural-earth-shp/naturalearth_lowres.shp",
                      "vector/nz-pa-points/nz-pa-points-topo-150k.gpkg",
                      "vector/nz-pa-points-shp/nz_pa_points_topo_150k.shp",
                      "vector/ogc-sample/sample1_2.gpkg", "vector/points-3d/points-3d.gpkg",
                      "vector/storms-zm/storms_xyzm_feature.shp", "pairs/3d/modified.gpkg",
                      "qgis/notes-qgz/notes.gpkg", "qgis/points-polygons/testdata.gpkg",
                      "qgis/points-polygons/points.geojson", "qgis/points-polygons/polygons.geojson"),
    [](const auto& each) {
      std::string name = each.param;
      std::ranges::replace_if(
          name, [](char c) { return std::isalnum(c) == 0; }, '_');
      return name;
    });

TEST_F(RealLayers, EveryPairGivesItsCounts) {
  const std::map<std::string, std::string> pairs{
      {"3d/modified", "3/0/0"},          {"datetime/modified", "0/4/0"}, {"simple/added_column", "0/0/0"},
      {"simple/added_table", "1/0/0"},   {"simple/complex", "3/2/1"},    {"simple/delete_a", "0/0/1"},
      {"simple/geometry", "0/1/0"},      {"simple/insert_a", "1/0/0"},   {"simple/insert_b", "1/0/0"},
      {"simple/insert_merged", "2/0/0"}, {"simple/update_a", "0/1/0"},   {"simple/update_b", "0/1/0"},
      {"simple/update_merged", "0/1/0"}};
  for (const auto& [name, counts] : pairs) {
    const std::filesystem::path changed = sharedData("pairs/" + name + ".gpkg").value();
    import(changed.parent_path() / "base.gpkg", name + ".gpkg");
  }
  ana.ok({"commit", "-m", "Bases"});
  for (const auto& [name, counts] : pairs) {
    const std::string changed = sharedData("pairs/" + name + ".gpkg").value();
    EXPECT_EQ(import(changed, name + ".gpkg"), counts) << name;
    EXPECT_EQ(seenByGdal(exported(name + ".gpkg", ".gpkg")), seenByGdal(changed)) << name;
  }
}

TEST_F(RealLayers, DeletingTheFirstRowOfAShapefileIsOneDeletion) {
  const std::string whole = sharedData("vector/natural-earth-shp/naturalearth_lowres.shp").value();
  EXPECT_EQ(import(whole, "world.gpkg"), "177/0/0");
  tool(files.path(), {"ogr2ogr", "shorter.shp", whole, "-where", "FID > 0", "-lco", "ENCODING=UTF-8"});
  EXPECT_EQ(import(file("shorter.shp"), "world.gpkg"), "0/0/1");
}

TEST_F(RealLayers, TheSameValuesInAnotherFormatAreNoChange) {
  import(sharedData("vector/natural-earth-gpkg/ne_110m.gpkg").value(), "world.gpkg", {"--layer", "rivers"});
  const std::string rivers =
      sharedData("vector/natural-earth-geojson/ne_110m_rivers_lake_centerlines.geojson").value();
  EXPECT_TRUE(ana.ok({"layer", "import", rivers, "--as", "world.gpkg"}).starts_with("No change"));
}

}  // namespace
}  // namespace tranca::test
