#include "api/gis/town.hpp"
#include "support/process.hpp"

namespace tranca::test {
namespace {

/// GDAL's own programs, against the server on loopback.
class StockGdal : public TownTest {
 protected:
  std::string service(const std::string& workspace) const {
    return "OAPIF:http://" + address() + "/v1/projects/pump/workspaces/" + workspace + "/ogc";
  }

  Outcome run(Arguments words, const std::string& who) const {
    words.insert(words.begin(), "/usr/bin/env");
    Environment environment;
    if (!who.empty()) environment["GDAL_HTTP_USERPWD"] = who + ':' + tokens.at(who);
    return Process({words, dataFolder().parent_path(), environment}).wait();
  }

  /// The features that ogr2ogr reads, two to a page.
  Json convert(const std::string& who, const std::string& source, const std::string& layer,
               const Arguments& options = {}) const {
    Arguments words{"ogr2ogr",       "-f",  "GeoJSON",    "/vsistdout/", source, town + '_' + layer,
                    "-preserve_fid", "-oo", "PAGE_SIZE=2"};
    words.insert(words.end(), options.begin(), options.end());
    const Outcome outcome = run(words, who);
    EXPECT_EQ(outcome.err, "");
    return {{"items", Json::parse(outcome.out).at("features")}};
  }
};

TEST_F(StockGdal, ReadsThePublicAndAPrivateWorkspaceWithPagingAndABox) {
  checkOut("ana", work, area(170, 176));
  write("wells", {renaming(5, "private"), {{"op", "delete"}, {"id", 2}}});
  const Json published = convert("rita", service("public"), "wells");
  EXPECT_EQ(column(published, "id"), Json({1, 2, 3, 4, 5}));
  EXPECT_EQ(published["items"][4]["geometry"], pointAt(175, -41));
  EXPECT_EQ(published["items"][4]["properties"], Json({{"name", "well 5"}, {"depth", 7.5}}));
  const Json hers = convert("", service(work), "wells", {"-oo", "USERPWD=ana:" + tokens["ana"]});
  EXPECT_EQ(column(hers, "id"), Json({1, 3, 4, 5}));
  EXPECT_EQ(hers["items"][3]["properties"]["name"], "private");
  const Arguments box{"-spat", "171.5", "-42", "175.5", "-40"};
  EXPECT_EQ(column(convert("rita", service("public"), "wells", box), "id"), Json({2, 3, 4, 5}));
  EXPECT_EQ(column(convert("ana", service(work), "wells", box), "id"), Json({3, 4, 5}));
  EXPECT_THAT(run({"ogrinfo", "-ro", service(work)}, "bruno").err, HasSubstr("403"));
}

TEST_F(StockGdal, PlacesALayerWhoseSystemHasNorthFirst) {
  addProjectedLayer();
  const auto firstPosition = [](const Json& features) {
    return features["items"][0]["geometry"]["coordinates"].get<std::vector<double>>();
  };
  const Json degrees =
      convert("ana", service(work), "marks",
              {"-t_srs", "EPSG:4326", "-spat_srs", "EPSG:4326", "-spat", "172.5", "-42", "176", "-40"});
  EXPECT_EQ(column(degrees, "id"), Json({1, 2}));
  EXPECT_THAT(firstPosition(degrees), testing::Pointwise(testing::DoubleNear(1e-7), {173, -41}));
  EXPECT_THAT(firstPosition(convert("ana", service(work), "marks", {"-t_srs", "EPSG:2193"})),
              testing::Pointwise(testing::DoubleNear(1e-3), {1.6e6, northingOf41}));
}

TEST_F(StockGdal, LearnsFieldTypesThatTheFirstPageDoesNotShow) {
  define("odd%20one",
         Json::parse(R"({"geometry_type": "Point", "fields": [{"name": "big & <odd>", "type": "int64"},
      {"name": "seen", "type": "date"}, {"name": "dry", "type": "boolean"}, {"name": "flow", "type": "float64"}]})"));
  const Json empty{{"op", "insert"}, {"geometry", {{"type", "Point"}, {"coordinates", Json::array()}}}};
  write("odd%20one", {empty,
                      {{"op", "insert"}},
                      insertAt(1, 2, {{"big & <odd>", 9007199254740993}, {"seen", "2024-02-29"}})});
  const Outcome listed = run({"ogrinfo", "-ro", "-al", "-oo", "PAGE_SIZE=2", service(work)}, "ana");
  EXPECT_EQ(listed.err, "");
  for (const char* line : {"TITLE=town.gpkg:odd one", "big & <odd> (Integer64) = 9007199254740993",
                           "seen (Date) = 2024/02/29", "dry: Integer(Boolean)", "flow: Real"}) {
    EXPECT_THAT(listed.out, HasSubstr(line));
  }
}

}  // namespace
}  // namespace tranca::test
