#include "layers/surveyor.hpp"

namespace tranca::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Exactness : public Surveyor {
 protected:
  /// A GeoPackage whose layer `things` has these geometries, as well-known text, and the ids 1, 2 and so on.
  std::string package(const Lines& geometries, const std::string& crs = "EPSG:2193") {
    std::string csv = "WKT,n\n";
    for (const std::string& wkt : geometries) csv += (wkt.empty() ? "" : '"' + wkt + '"') + ",x\n";
    tool(files.path(), {"ogr2ogr", "things.gpkg", write("things.csv", csv), "-a_srs", crs, "-oo",
                        "KEEP_GEOM_COLUMNS=NO", "-lco", "SPATIAL_INDEX=NO"});
    return file("things.gpkg");
  }

  std::string lossesIn(const std::string& extension) {
    const Files before = filesIn(files.path());
    const Outcome outcome = ana.run({"layer", "export", "things.gpkg", file("lossy" + extension)});
    EXPECT_EQ(outcome.exitCode, 1) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr("--force"));
    EXPECT_TRUE(filesIn(files.path()) == before);
    EXPECT_TRUE(std::filesystem::exists(exported("things.gpkg", extension, {"--force"})));
    return outcome.err;
  }

  std::string awkwardPackage() {
    std::string source = package(
        {"POINT EMPTY", "", "POINT ZM (1748735.1234567891 5427916.3 0.1 7)", "CIRCULARSTRING (0 0,1 1,2 0)"});
    sql(source, R"(
        ALTER TABLE things ADD a_rather_long_name INTEGER; ALTER TABLE things ADD picture BLOB;
        ALTER TABLE things ADD seen DATETIME; ALTER TABLE things ADD share REAL;
        UPDATE things SET n = '', picture = x'', seen = '2024-02-29T23:59:59.123456+13:00', share = 0.1 + 0.2 WHERE fid = 1;
        UPDATE things SET n = NULL, a_rather_long_name = 9223372036854775807, seen = '2024-02-29T23:59:59' WHERE fid = 2;
        UPDATE things SET n = '=1+1', picture = x'00FF0047', seen = '2024-02-29T23:59:59Z', share = 1e-300 WHERE fid = 3;
        UPDATE things SET fid = 5000000000 WHERE fid = 4;)");
    return source;
  }
};

TEST_F(Exactness, WhatGoesInComesOutInAnyTimeZone) {
  const std::string source = awkwardPackage();
  ana.with("TZ", "America/Los_Angeles").ok({"layer", "import", source, "--as", "things.gpkg"});
  ana.with("TZ", "Asia/Kathmandu").ok({"layer", "export", "things.gpkg", file("out.gpkg")});
  const std::string all =
      "SELECT fid, quote(n), a_rather_long_name, quote(picture), seen, quote(share), hex(geom) FROM things";
  EXPECT_EQ(sql(file("out.gpkg"), all), sql(source, all));
  EXPECT_EQ(sql(ana.folder() / "things.gpkg", all), sql(source, all));
  EXPECT_THAT(sql(file("out.gpkg"), "SELECT max(fid), max(seen LIKE '%59.123456+13:00') FROM things"),
              ElementsAre("5000000000|1"));
  EXPECT_EQ(import(source, "things.gpkg"), "0/0/0");
}

TEST_F(Exactness, AnExportSaysWhatItsFormatWouldLose) {
  import(awkwardPackage(), "things.gpkg");
  EXPECT_THAT(lossesIn(".shp"), AllOf(HasSubstr("'a_rather_long_name', which becomes 'a_rather_l'"),
                                      HasSubstr("'picture': blob becomes text"), HasSubstr("'' becomes null"),
                                      HasSubstr("CircularString becomes LineString")));
  EXPECT_THAT(lossesIn(".geojson"),
              AllOf(HasSubstr("Point Z M becomes Point Z"), HasSubstr("CircularString becomes LineString")));
  EXPECT_THAT(lossesIn(".csv"),
              AllOf(HasSubstr("EPSG:2193 becomes none"), HasSubstr("1 text would run as a formula")));
  EXPECT_THAT(lossesIn(".fgb"), HasSubstr("2 features without a geometry"));
  EXPECT_THAT(readFile(exported("things.gpkg", ".csv", {"--force"})), HasSubstr("\n'=1+1,"));
}

TEST_F(Exactness, AnExportThatLosesNothingNeedsNoForceAndImportsAsNoChange) {
  import(package({"MULTIPOLYGON (((0 0,1748735.1234567891 0,1 1,0 0)))", "POLYGON ((5 5,6 5,6 6,5 5))"}),
         "things.gpkg");
  for (const char* extension : {".gpkg", ".shp", ".zip", ".fgb", ".geojson"}) {
    const std::string said =
        ana.ok({"layer", "import", exported("things.gpkg", extension), "--as", "things.gpkg"});
    EXPECT_TRUE(said.starts_with("No change")) << extension << ": " << said;
  }
}

TEST_F(Exactness, AnEmptyLayerGoesIntoEveryFormat) {
  import(package({}, "EPSG:4326"), "things.gpkg");
  for (const char* extension : {".gpkg", ".shp", ".zip", ".fgb", ".geojson", ".csv"})
    EXPECT_EQ(import(exported("things.gpkg", extension, {"--force"}), "things.gpkg"), "0/0/0") << extension;
}

TEST_F(Exactness, EveryKindOfGeometrySurvivesWellKnownText) {
  const std::string source =
      package({"POINT M (0.1 0.30000000000000004 3)", "MULTIPOINT (1 2,3 4)", "LINESTRING EMPTY",
               "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,0 0)))",
               "MULTISURFACE (((0 0,1 0,1 1,0 0)))",
               "GEOMETRYCOLLECTION Z (POINT Z (1 2 3),LINESTRING Z (0 0 0,1 1 1))",
               "TIN Z (((0 0 0,1 0 0,1 1 0,0 0 0)))"});
  import(source, "things.gpkg");
  const std::string csv = exported("things.gpkg", ".csv", {"--force"});
  EXPECT_EQ(seenByGdal(csv, {"-a_srs", "EPSG:2193", "-oo", "KEEP_GEOM_COLUMNS=NO"}), seenByGdal(source));
  EXPECT_EQ(import(csv, "things.gpkg"), "0/0/0");
}

TEST_F(Exactness, GeoJsonKeepsIdsLargeIntegersAndMixedValues) {
  const std::string features = R"(
{"type":"Feature","id":7,"properties":{"big":9007199254740993,"mixed":"a","tags":{"z":[1],"a":null},"ok":true},"geometry":{"type":"Point","coordinates":[0.30000000000000004,-41.3]}},
{"type":"Feature","id":4294967297,"properties":{"big":1,"mixed":2,"tags":null,"ok":false},"geometry":null}
)";
  import(write("a.geojson", R"({"type":"FeatureCollection","features":[)" + features + "]}"), "a.gpkg");
  EXPECT_THAT(readFile(exported("a.gpkg", ".geojson")), HasSubstr(features));
}

TEST_F(Exactness, AValueOfTheWrongTypeIsNamedAndNotReadAsZero) {
  const std::string source = package({"POINT (1 2)"});
  sql(source, "ALTER TABLE things ADD lanes INTEGER; UPDATE things SET lanes = 'two'");
  EXPECT_THAT(refusal(source), HasSubstr("'two' in the field 'lanes'"));
}

TEST_F(Exactness, AColumnOfATypeThatGdalPassesOverIsKept) {
  const std::string source = package({"POINT (1 2)"});
  sql(source, "ALTER TABLE things ADD price NUMERIC; UPDATE things SET price = 2.5");
  import(source, "things.gpkg");
  EXPECT_THAT(sql(exported("things.gpkg", ".gpkg"), "SELECT price FROM things"), ElementsAre("2.5"));
}

}  // namespace
}  // namespace tranca::test
