#include "api/gis/town.hpp"

namespace tranca::test {
namespace {

class OgcEditing : public TownTest {
 protected:
  HttpResponse edit(const std::string& method, const std::string& rest, const Json& body,
                    const Headers& headers = {}) const {
    return send("ana", method, collectionPath(work, rest), body.is_null() ? "" : body.dump(), headers);
  }

  std::string etagOf(int id) const {
    return edit("GET", "wells/items/" + std::to_string(id), {}).header("ETag");
  }
  Json stored(const std::string& layer, const Json& id) const {
    return get("ana", layerPath(work, layer + "/features/" + id.dump()));
  }

  static Json featureOf(const Json& geometry, const Json& properties = Json::object()) {
    return {{"type", "Feature"}, {"geometry", geometry}, {"properties", properties}};
  }

  const Json deepening{{"properties", {{"depth", 99}}}};
};

TEST_F(OgcEditing, OptionsOfferWritesOnlyToTheOwner) {
  EXPECT_EQ(edit("OPTIONS", "wells/items", {}).header("Allow"), "GET, HEAD, OPTIONS, POST");
  EXPECT_EQ(edit("OPTIONS", "wells/items/unknown_id", {}).header("Allow"),
            "GET, HEAD, OPTIONS, PUT, PATCH, DELETE");
  EXPECT_EQ(send("ana", "OPTIONS", collectionPath("public", "wells/items")).header("Allow"),
            "GET, HEAD, OPTIONS");
  EXPECT_TRUE(refused(send("ana", "DELETE", collectionPath("public", "wells/items/1")), 409, "wrong_kind"));
}

TEST_F(OgcEditing, APostSaysWhereTheFeatureIsAlsoWhenItIsRepeated) {
  const Json feature = featureOf(pointAt(170.25, -45), {{"name", "new"}});
  const HttpResponse first = edit("POST", "wells/items", feature, {{"Idempotency-Key", "k"}});
  const std::string location = first.header("Location");
  ASSERT_THAT(location, StartsWith("http://" + address()));
  EXPECT_EQ(get("ana", location.substr(location.find("/v1/")))["geometry"], feature["geometry"]);
  EXPECT_EQ(edit("POST", "wells/items", feature, {{"Idempotency-Key", "k"}}).header("Location"), location);
  EXPECT_EQ(edit("GET", "wells/items", {}).json()["numberReturned"], 6);
}

TEST_F(OgcEditing, AnAreaLockAllowsEveryEditInIt) {
  EXPECT_TRUE(refused(edit("PATCH", "wells/items/1", deepening), 409, "lock_required"));
  checkOut("ana", work, area(170, 174.5));
  EXPECT_EQ(edit("PATCH", "wells/items/1", deepening).status, 204);
  EXPECT_EQ(stored("wells", 1)["properties"], Json({{"name", "well 1"}, {"depth", 99}}));
  EXPECT_EQ(stored("wells", 1)["geometry"], pointAt(171, -41));
  edit("PATCH", "wells/items/1",
       {{"geometry", {{"coordinates", {171, -40.5}}}}, {"properties", {{"name", nullptr}}}});
  EXPECT_EQ(stored("wells", 1)["properties"], Json({{"name", nullptr}, {"depth", 99}}));
  EXPECT_EQ(stored("wells", 1)["geometry"], pointAt(171, -40.5));
  EXPECT_EQ(edit("PUT", "wells/items/2", featureOf(nullptr, {{"name", "only"}})).status, 204);
  EXPECT_EQ(stored("wells", 2)["properties"], Json({{"name", "only"}, {"depth", nullptr}}));
  EXPECT_EQ(stored("wells", 2)["geometry"], nullptr);
  EXPECT_EQ(edit("DELETE", "wells/items/3", {}).status, 204);
  for (const char* method : {"GET", "DELETE"})
    EXPECT_TRUE(refused(edit(method, "wells/items/3", {}), 404, "not_found"));
}

TEST_F(OgcEditing, AnETagStandsInForTheLockUntilTheFeatureChanges) {
  for (const double depth : {10, 20}) {
    const Headers condition{{"If-Match", etagOf(1)}};
    EXPECT_EQ(edit("PATCH", "wells/items/1", {{"properties", {{"depth", depth}}}}, condition).status, 204);
    EXPECT_TRUE(refused(edit("DELETE", "wells/items/1", {}, condition), 412, "precondition_failed"));
  }
  EXPECT_TRUE(refused(edit("DELETE", "wells/items/2", {}, {{"If-Match", "*"}}), 409, "lock_required"));
  checkOut("bruno", begin("bruno"), area(171.5, 172.5));
  EXPECT_TRUE(refused(edit("DELETE", "wells/items/2", {}, {{"If-Match", etagOf(2)}}), 409, "lock_conflict"));
}

TEST_F(OgcEditing, CoordinatesAreReadInTheSystemOfContentCrs) {
  addProjectedLayer();
  const auto insert = [&](const Json& point, const Headers& headers) {
    return stored("marks", edit("POST", "marks/items", featureOf(point), headers).json()["id"])["geometry"];
  };
  EXPECT_EQ(insert(pointAt(5e6, 1.5e6), {{"Content-Crs", "<http://www.opengis.net/def/crs/EPSG/0/2193>"}}),
            pointAt(1.5e6, 5e6));
  for (const Json& point :
       {insert(pointAt(173, -41), {}),
        insert(pointAt(-41, 173), {{"Content-Crs", "http://www.opengis.net/def/crs/EPSG/0/4326"}})}) {
    EXPECT_THAT(point["coordinates"].get<std::vector<double>>(),
                testing::Pointwise(testing::DoubleNear(0.01), {1.6e6, northingOf41}));
  }
  edit("PUT", "marks/items/2", edit("GET", "marks/items/2", {}).json());
  EXPECT_EQ(stored("marks", 2)["geometry"], pointAt(1.7e6, northingOf41));
}

TEST_F(OgcEditing, MistakesAreNamed) {
  checkOut("ana", work, area(170, 176));
  const auto fails = [&](const char* method, const Json& body, const char* cause,
                         const Headers& headers = {}) {
    return refused(edit(method, "wells/items/1", body, headers), 400, "invalid_request", cause);
  };
  EXPECT_TRUE(fails("PATCH", {{"depth", 3}}, "`depth` is unknown"));
  EXPECT_TRUE(fails("PATCH", {{"properties", {{"Depth", 3}}}}, "fields are: name, depth"));
  EXPECT_TRUE(fails("PATCH", {{"properties", {{"depth", true}}}}, "must be a number"));
  EXPECT_TRUE(fails("PATCH", {{"id", 2}}, "never changes"));
  EXPECT_TRUE(fails("PATCH", {{"geometry", pointAt(-41, 171)}}, "east first"));
  EXPECT_TRUE(fails("PATCH", deepening, "Content-Crs", {{"Content-Crs", "EPSG:27700"}}));
  EXPECT_TRUE(fails("PUT", {{"type", "Feature"}, {"properties", nullptr}}, "lacks the field `geometry`"));
  EXPECT_EQ(stored("wells", 1)["version"], 1);
}

}  // namespace
}  // namespace tranca::test
