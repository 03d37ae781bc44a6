#include <numbers>

#include "api/gis/town.hpp"

namespace tranca::test {
namespace {

const std::string epsgUri = "http://www.opengis.net/def/crs/EPSG/0/";

std::string hrefOf(const Json& document, const std::string& rel) {
  for (const Json& link : document.at("links")) {
    if (link["rel"] == rel) return link["href"];
  }
  return "";
}

class OgcReading : public TownTest {
 protected:
  Json follow(const Json& document, const std::string& rel) const {
    const std::string href = hrefOf(document, rel);
    EXPECT_THAT(href, StartsWith("http://" + address() + "/v1/"));
    return get("ana", href.substr(href.find("/v1/")));
  }

  /// Of all pages, none of which may be empty and lead on.
  Json idsOf(const std::string& query) const {
    Json ids = Json::array();
    for (Json page = get("ana", collectionPath(work, query));; page = follow(page, "next")) {
      for (const Json& feature : page["features"]) ids.push_back(feature["id"]);
      if (hrefOf(page, "next").empty()) return ids;
      EXPECT_GT(page["numberReturned"], 0);
    }
  }

  Json positionOf(const std::string& item) const {
    return get("ana", collectionPath(work, item))["geometry"]["coordinates"];
  }
};

TEST_F(OgcReading, LinksLeadFromTheLandingPageToEverything) {
  const Json landing = get("rita", "workspaces/public/ogc");
  EXPECT_EQ(fetch(address(), {"GET",
                              "/v1/projects/pump/workspaces/public/ogc/",
                              "",
                              {{"Authorization", "Bearer " + tokens["rita"]}}})
                .json(),
            landing);
  const Json api = follow(landing, "service-desc");
  EXPECT_EQ(api["servers"][0]["url"], hrefOf(landing, "self"));
  EXPECT_EQ(api["components"]["parameters"]["limit"]["schema"]["maximum"], 10'000);
  for (const Json& parameter : api["paths"]["/collections/{collection}/items"]["get"]["parameters"]) {
    EXPECT_TRUE(api.contains(Json::json_pointer(parameter["$ref"].get<std::string>().substr(1))))
        << parameter;
  }
  EXPECT_THAT(follow(landing, "conformance").dump(),
              testing::AllOf(HasSubstr("conf/crs"), Not(HasSubstr("features-4"))));
  EXPECT_THAT(get("ana", workspacePath(work, "/ogc/conformance")).dump(), HasSubstr("features-4"));
  const Json wells = follow(landing, "data")["collections"].at(0);
  EXPECT_EQ(wells["title"], "town.gpkg");
  EXPECT_EQ(wells["extent"]["spatial"]["bbox"][0], Json({171, -41, 175, -41}));
  EXPECT_EQ(follow(wells, "self"), wells);
  EXPECT_EQ(follow(wells, "items")["features"][0]["geometry"], pointAt(171, -41));
  EXPECT_EQ(follow(wells, "http://www.opengis.net/def/rel/ogc/1.0/schema")["properties"]["depth"]["type"],
            "number");
  addProjectedLayer();
  EXPECT_EQ(get("ana", collectionPath(work, "wells"))["title"], "town.gpkg:wells");
}

TEST_F(OgcReading, LinksAreRightBehindAProxy) {
  const auto selfWith = [&](const Headers& headers) {
    return hrefOf(succeed("rita", "GET", "workspaces/public/ogc", "", headers), "self");
  };
  const std::string path = "/v1/projects/pump/workspaces/public/ogc";
  EXPECT_EQ(selfWith({{"Host", "gis.example:8443"}, {"X-Forwarded-Proto", "https"}}),
            "https://gis.example:8443" + path);
  EXPECT_EQ(selfWith({{"X-Forwarded-Host", "gis.example, inner"}, {"X-Forwarded-Prefix", "/tranca/"}}),
            "http://gis.example/tranca" + path);
  EXPECT_EQ(selfWith({{"Forwarded", R"(for=x; Proto=https;host="gis.example:1", host=inner)"}}),
            "https://gis.example:1" + path);
  EXPECT_TRUE(
      refused(send("rita", "GET", path, "", {{"X-Forwarded-Host", "a b"}}), 400, "invalid_request", "Host"));
}

TEST_F(OgcReading, PagesKeepTheirFilter) {
  EXPECT_EQ(idsOf("wells/items?limit=2"), Json({1, 2, 3, 4, 5}));
  EXPECT_EQ(idsOf("wells/items?limit=1000000&datetime=2024-02-29T23:59:59Z/..&f=json"),
            Json({1, 2, 3, 4, 5}));
  EXPECT_EQ(idsOf("wells/items?limit=1&bbox=172,-42,174,-40"), Json({2, 3, 4}));
  EXPECT_EQ(idsOf("wells/items?bbox=172,-42,0,174,-40,9"), Json({2, 3, 4}));
  EXPECT_EQ(idsOf("wells/items?limit=1&bbox=-42,172,-40,174&bbox-crs=" + epsgUri + "4326"), Json({2, 3, 4}));
  Json beyond = insertAt(-176, -41);
  beyond["id"] = 6;
  write("wells", Json::array({beyond}));
  EXPECT_EQ(idsOf("wells/items?limit=1&bbox=174.5,-42,-170,-40"), Json({5, 6}));
  for (const std::string query : {"bbox=1,2,3", "bbox=0,1,1,0", "bbox=0,0,1,nan", "limit=0", "datetime=today",
                                  "crs=EPSG:4326", "bbox-crs=x", "f=html"}) {
    EXPECT_TRUE(refused(send("ana", "GET", collectionPath(work, "wells/items?" + query)), 400,
                        "invalid_request", query.substr(0, query.find('='))));
  }
  for (const std::string rest : {"roads", "wells.", "w.65lls", "wells/items/7", "wells/items/x"}) {
    EXPECT_TRUE(refused(send("ana", "GET", collectionPath(work, rest)), 404, "not_found")) << rest;
  }
}

TEST_F(OgcReading, AxesFollowTheCoordinateSystemThatIsAskedFor) {
  addProjectedLayer();
  EXPECT_EQ(get("ana", collectionPath(work, "marks"))["storageCrs"], epsgUri + "2193");
  EXPECT_EQ(positionOf("wells/items/1?crs=" + epsgUri + "4326"), Json({-41, 171}));
  EXPECT_EQ(positionOf("marks/items/1?crs=" + epsgUri + "2193"), Json({northingOf41, 1'600'000}));
  EXPECT_THAT(positionOf("marks/items/1").get<std::vector<double>>(),
              testing::Pointwise(testing::DoubleNear(1e-7), {173, -41}));
  EXPECT_NEAR(positionOf("wells/items/1?crs=" + epsgUri + "3857")[0], 6378137 * 171 * std::numbers::pi / 180,
              1e-6);
  EXPECT_EQ(
      send("ana", "GET", collectionPath(work, "marks/items?crs=" + epsgUri + "2193")).header("Content-Crs"),
      '<' + epsgUri + "2193>");
  EXPECT_THAT(send("ana", "GET", collectionPath(work, "marks/items")).header("Content-Crs"),
              HasSubstr("CRS84"));
}

TEST_F(OgcReading, Crs84AndEpsg4326DifferOnlyInTheOrderOfTheirAxes) {
  define("nad83", {{"geometry_type", "Point"}, {"crs", {{"id", "EPSG:4269"}}}, {"fields", Json::array()}});
  const std::string item =
      "nad83/items/" + write("nad83", Json::array({insertAt(-110, 47)}))["items"][0]["id"].dump();
  const Json northFirst = positionOf(item + "?crs=" + epsgUri + "4326");
  EXPECT_EQ(positionOf(item), Json({northFirst[1], northFirst[0]}));
}

TEST_F(OgcReading, ABoxInAnotherSystemIsExact) {
  addProjectedLayer();
  EXPECT_EQ(idsOf("marks/items?bbox=-180,-90,180,90"), Json({1, 2, 3}));
  EXPECT_EQ(idsOf("marks/items?limit=1&bbox=173.00001,-90,180,90"), Json({2}));
  EXPECT_EQ(idsOf("marks/items?limit=1&bbox=172.99999,-42,-170,-40"), Json({1, 2}));
  EXPECT_EQ(idsOf("marks/items?bbox=0,0,10,10"), Json::array());
  EXPECT_EQ(idsOf("marks/items?bbox=5400000,1400000,5500000,1600000&bbox-crs=" + epsgUri + "2193"),
            Json({1, 3}));
}

TEST_F(OgcReading, ALayerNeedsNoIdForItsSystemAndNoSystemAtAll) {
  const std::string wkt =
      R"(PROJCS["Own",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],)"
      R"(PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],)"
      R"(PARAMETER["latitude_of_origin",-20],PARAMETER["central_meridian",30],PARAMETER["scale_factor",1],)"
      R"(PARAMETER["false_easting",500],PARAMETER["false_northing",700],UNIT["metre",1]])";
  define("own", {{"geometry_type", "Point"}, {"crs", {{"wkt", wkt}}}, {"fields", Json::array()}});
  define("plan", {{"geometry_type", "Point"}, {"fields", Json::array()}});
  Json operations{insertAt(500, 700), insertAt(1e30, 0)};
  operations[0]["id"] = 1;
  operations[1]["id"] = 2;
  for (const char* layer : {"own", "plan"}) {
    write(layer, operations);
    EXPECT_FALSE(get("ana", collectionPath(work, layer)).contains("storageCrs"));
  }
  EXPECT_THAT(positionOf("own/items/1").get<std::vector<double>>(),
              testing::Pointwise(testing::DoubleNear(1e-9), {30, -20}));
  EXPECT_TRUE(get("ana", collectionPath(work, "own/items"))["features"][1].contains("geometry_error"));
  EXPECT_EQ(idsOf("own/items?bbox=29,-21,31,-19"), Json({1}));
  EXPECT_EQ(positionOf("plan/items/1"), Json({500, 700}));
  EXPECT_THAT(send("ana", "GET", collectionPath(work, "plan/items")).header("Content-Crs"),
              HasSubstr("Engineering2D"));
}

}  // namespace
}  // namespace tranca::test
