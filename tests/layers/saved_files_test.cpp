#include "layers/surveyor.hpp"

namespace tranca::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

constexpr const char* cleanCsv =
    "name,height,longitude,latitude\nNação,1.5,174.75,-41.25\nPort,12,10.5,53.5\n";

std::string utf16(std::u16string_view text) {
  return {reinterpret_cast<const char*>(text.data()), text.size() * 2};
}

class SavedFiles : public Surveyor {
 protected:
  /// What a first import of the file holds, as GeoJSON.
  std::string content(const std::string& source, Arguments options = {}) {
    const std::string dataset = "d" + std::to_string(++datasets_) + ".gpkg";
    options.insert(options.end(), {"--layer", "places"});
    import(source, dataset, options);
    return readFile(exported(dataset, ".geojson"));
  }

  std::string shapefile(const std::string& name, const std::string& encoding) {
    tool(files.path(),
         {"ogr2ogr", name + ".shp", write("clean.csv", cleanCsv), "-oo", "X_POSSIBLE_NAMES=longitude", "-oo",
          "Y_POSSIBLE_NAMES=latitude", "-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "AUTODETECT_TYPE=YES", "-a_srs",
          "EPSG:4326", "-lco", "ENCODING=" + encoding});
    return file(name + ".shp");
  }

  std::string clean() {
    std::string json = content(write("clean.csv", cleanCsv));
    EXPECT_THAT(
        json,
        HasSubstr(
            R"({"name":"Nação","height":1.5},"geometry":{"type":"Point","coordinates":[174.75,-41.25]})"));
    return json;
  }

 private:
  int datasets_ = 0;
};

TEST_F(SavedFiles, CsvAsSpreadsheetsSaveIt) {
  const std::string expected = clean();
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): long files take several lines.
  for (const std::string& csv :
       Lines{"\xEF\xBB\xBFname;height;longitude;latitude\r\nNação;1,5;174,75;-41,25\r\nPort;12;10,5;53,5\r\n;"
             ";;\r\n",
             utf16(u"\uFEFFname\theight\tlon\tlat\r\nNação\t1.5\t174.75\t-41.25\r\nPort\t12\t10.5\t53.5\r\n"),
             utf16(u"name,height,lng,lat\nNação,1.5,174.75,-41.25\nPort,12,10.5,53.5"),
             "Places, as of May\n\nLatitude (°N),name,height, "
             "LONG_DD\n-41.25,Nação,1.5,174.75\n53.5,Port,12,10.5\n",
             "sep=;\r\"name\";\"height\";\"lon\";\"lat\"\r\"Nação\";\"1.5\";\"174.75\";\"-41.25\"\r\"Port\";"
             "\"12\";\"10.5\";\"53.5\"\r"})
    EXPECT_EQ(content(write("saved.csv", csv)), expected) << csv;
  // NOLINTEND(bugprone-suspicious-missing-comma)
}

TEST_F(SavedFiles, AnAmbiguousCsvNamesTheFlagThatSettlesIt) {
  const std::string expected = clean();
  const auto settles = [&](const std::string& csv, const Arguments& flags) {
    EXPECT_THAT(refusal(write("saved.csv", csv)), HasSubstr(flags.front()));
    EXPECT_EQ(content(file("saved.csv"), flags), expected) << csv;
  };
  settles("name,height,lon,lat\nNa\xE7\xE3o,1.5,174.75,-41.25\nPort,12,10.5,53.5\n", {"--encoding", "1252"});
  settles("name,height,X,Y\nNação,1.5,174.75,-41.25\nPort,12,10.5,53.5\n", {"--crs", "EPSG:4326"});
  settles("name,height,a,b\nNação,1.5,174.75,-41.25\nPort,12,10.5,53.5\n",
          {"--x", "a", "--y", "b", "--crs", "4326"});
  settles("name,height,lat,lon\nNação,1.5,174.75,-41.25\nPort,12,10.5,53.5\n",
          {"--x", "lat", "--y", "lon", "--crs", "4326"});
  settles("name height lon lat\nNação 1.5 174.75 -41.25\nPort 12 10.5 53.5\n", {"--delimiter", "space"});
  EXPECT_THAT(refusal(write("a.csv", "n;lon;lat\n1.234;1,5;2,5\n")),
              AllOf(HasSubstr("'1.234' in line 2"), HasSubstr("--decimal")));
}

TEST_F(SavedFiles, ABrokenCsvNamesItsLine) {
  EXPECT_THAT(refusal(write("a.csv", "n,lon,lat\na,1,2\nb,1,5,2,5\n")), HasSubstr("line 3 has 5 cells"));
  EXPECT_THAT(refusal(write("a.csv", "n,lon,lat\n\"a,1,2\nb,1,2\n")), HasSubstr("opens in line 2"));
  EXPECT_THAT(refusal(write("a.csv", "n,lon,lat\na,1,2\nb,,2\n")), HasSubstr("line 3 has '' as its lon"));
  EXPECT_THAT(refusal(write("a.csv", "n,N,lon,lat\na,b,1,2\n")), HasSubstr("Two columns"));
}

TEST_F(SavedFiles, ARowOfTotalsAndANoteAmongNumbersAreWarnedOf) {
  const std::string csv = write("a.csv", "name,size,lon,lat\na,1,1,2\nb,n/a,1,2\nTotal,1,,\n");
  EXPECT_THAT(ana.run({"layer", "import", csv, "--as", "a.gpkg"}).err,
              AllOf(HasSubstr("'n/a' in line 3 is no number"),
                    HasSubstr("Line 4 is the first that has no coordinates")));
}

TEST_F(SavedFiles, CodesInACsvStayText) {
  EXPECT_THAT(
      content(write("a.csv", "zip,part,tel,note,lon,lat\n007,12E3,+64,\"\",1,2\n10,1,1,,1,2\n")),
      AllOf(HasSubstr(R"({"zip":"007","part":"12E3","tel":"+64","note":""})"), HasSubstr(R"("note":null)")));
}

TEST_F(SavedFiles, AShapefileWithOrWithoutItsCompanions) {
  const std::string expected = clean();
  EXPECT_EQ(content(shapefile("legacy", "CP850")), expected);
  std::filesystem::remove(file("legacy.shx"));
  EXPECT_EQ(content(file("legacy.shp")), expected);
  EXPECT_FALSE(std::filesystem::exists(file("legacy.shx")));
  std::filesystem::remove(file("legacy.cpg"));
  EXPECT_THAT(refusal(file("legacy.shp")), HasSubstr("--encoding"));
  EXPECT_EQ(content(file("legacy.shp"), {"--encoding", "CP850"}), expected);

  EXPECT_EQ(content(shapefile("marked", "LDID/87")), expected);
  std::filesystem::remove(file("marked.prj"));
  EXPECT_THAT(ana.run({"layer", "import", file("marked.shp"), "--as", "bare.gpkg"}).err, HasSubstr("--crs"));
  EXPECT_EQ(content(file("marked.shp"), {"--crs", "EPSG:4326"}), expected);
  std::filesystem::remove(file("marked.dbf"));
  EXPECT_THAT(refusal(file("marked.shp")), HasSubstr(".dbf"));
}

TEST_F(SavedFiles, AShapefileInUtf8ZippedOrCutShort) {
  const std::string expected = clean();
  shapefile("modern", "UTF-8");
  tool(files.path(), {"ogr2ogr", "packed.shp.zip", "modern.shp", "-lco", "ENCODING=CP1252"});
  EXPECT_EQ(content(file("packed.shp.zip")), expected);
  write("modern.cpg", "1252");
  EXPECT_THAT(refusal(file("modern.shp")), HasSubstr("--encoding UTF-8"));
  std::filesystem::remove(file("modern.cpg"));
  std::filesystem::rename(file("modern.dbf"), file("MODERN.DBF"));
  EXPECT_EQ(content(file("modern.shp")), expected);
  for (const char* part : {"MODERN.DBF", "modern.shp"}) {
    const std::string whole = readFile(file(part));
    write(part, whole.substr(0, whole.size() - 10));
    EXPECT_THAT(refusal(file("modern.shp")), HasSubstr("damaged")) << part;
    write(part, whole);
  }
}

TEST_F(SavedFiles, AnEsriSpellingAndMultipolygonsUnderPolygon) {
  // EPSG:2193 has its northing first.
  const std::string csv =
      write("lots.csv",
            "n,WKT\na,\"POLYGON ((1700000 5400000,1700000 5400009,1700009 5400009,1700000 5400000))\"\n"
            "b,\"MULTIPOLYGON (((0 0,0 1,1 1,0 0)),((5 5,5 6,6 6,5 5)))\"\n");
  tool(files.path(), {"ogr2ogr", "lots.shp", csv, "-select", "n", "-a_srs", "EPSG:2193"});
  ASSERT_THAT(readFile(file("lots.prj")), HasSubstr("D_NZGD_2000"));
  const std::string json = content(file("lots.shp"));
  EXPECT_EQ(json, content(csv, {"--crs", "EPSG:2193"}));
  EXPECT_THAT(
      json, AllOf(HasSubstr("EPSG::2193"), HasSubstr("[[[1700000.0,5400000.0]"), HasSubstr("MultiPolygon")));
  EXPECT_TRUE(ana.ok({"layer", "import", csv, "--as", "d1.gpkg", "--crs", file("lots.prj")})
                  .starts_with("No change"));
}

TEST_F(SavedFiles, GeoJsonWithAByteOrderMarkOrAnotherNameOfWgs84) {
  const std::string expected = clean();
  EXPECT_EQ(content(write("a.geojson", "\xEF\xBB\xBF" + expected)), expected);
  for (const std::string name : {"urn:ogc:def:crs:OGC:1.3:CRS84", "urn:ogc:def:crs:EPSG::4326"})
    EXPECT_EQ(content(write("a.json", R"({"crs":{"type":"name","properties":{"name":")" + name + "\"}}," +
                                          expected.substr(1))),
              expected);
  EXPECT_THAT(refusal(write("a.geojson", expected.substr(0, expected.size() - 9))),
              HasSubstr("not valid JSON"));
  EXPECT_THAT(refusal(write("a.geojson", R"({"type":"Point","coordinates":[-41.25,174.75]})")),
              HasSubstr("--crs"));
}

TEST_F(SavedFiles, AFileNeverLeadsToAnother) {
  const std::string vrt = "<OGRVRTDataSource><OGRVRTLayer name='clean'><SrcDataSource>" +
                          write("clean.csv", cleanCsv) + "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
  for (const char* name : {"a.vrt", "a.gpkg", "a.shp", "a.zip", "a.fgb", "a.geojson"})
    EXPECT_THAT(refusal(write(name, vrt)), HasSubstr(name));
  shapefile("real", "UTF-8");
  const std::string linked =
      R"({"features":[],"crs":{"type":"name","properties":{"name":")" + file("real.prj") + "\"}}}";
  EXPECT_THAT(refusal(write("b.geojson", linked)), HasSubstr("--crs"));
  tool(files.path(), {"ogr2ogr", "real.gpkg", "real.shp"});
  EXPECT_THAT(refusal("GPKG:" + file("real.gpkg")), HasSubstr("There is no file"));
  ana.write("GPKG:odd.gpkg", readFile(file("real.gpkg")));
  EXPECT_EQ(import("GPKG:odd.gpkg", "odd.gpkg"), "2/0/0");
}

}  // namespace
}  // namespace tranca::test
