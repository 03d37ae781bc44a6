#include <cmath>

#include "api/gis/town.hpp"
#include "tranca/model/bytes/base64.hpp"

namespace tranca::test {
namespace {

using Features = TownTest;

std::string wkbOf(std::uint32_t type, std::optional<std::uint32_t> count,
                  const std::vector<double>& numbers) {
  std::string wkb = "\1";
  wkb.append(reinterpret_cast<const char*>(&type), 4);
  if (count) wkb.append(reinterpret_cast<const char*>(&*count), 4);
  return toBase64(wkb.append(reinterpret_cast<const char*>(numbers.data()), numbers.size() * 8));
}

TEST_F(Features, ADatasetIsAnObjectWithLayers) {
  const Json batch = post("ana", workspacePath(work, "/batch"),
                          {{"operations", {{{"op", "create"}, {"path", "b.gpkg"}, {"dataset", true}}}}});
  EXPECT_EQ(batch["items"][0]["dataset"], true);
  const std::string file = create("ana", work, "plain.gpkg", "bytes");
  EXPECT_FALSE(get("ana", objectPath(work, file)).contains("dataset"));
  EXPECT_TRUE(refused(send("ana", "GET", objectPath(work, file, "/layers")), 409, "wrong_kind"));
  EXPECT_EQ(column(get("rita", "workspaces/public/datasets"), "path"), Json({"town.gpkg"}));
  const Json layer = get("rita", layerPath("public", "wells"));
  EXPECT_EQ(layer["extent"], Json({171, -41, 175, -41}));
  EXPECT_THAT(layer["crs"]["wkt"].get<std::string>(), HasSubstr("WGS 84"));
}

TEST_F(Features, EveryKindOfValueComesBackAsItWent) {
  const Json values = Json::parse(R"({"boolean": false, "int16": -32768, "int32": 2147483647,
      "int64": -9223372036854775807, "float32": "-Infinity", "float64": -0.0, "text": "", "json": "{\"a\": 1}",
      "blob": "AP8A", "date": "2024-02-29", "time": "23:59:59.5", "datetime": "2024-02-29T23:59:59+13:00"})");
  Json fields;
  for (const auto& [type, value] : values.items()) fields.push_back({{"name", type}, {"type", type}});
  define("table", {{"fields", fields}});
  constexpr std::int64_t id = (std::int64_t{1} << 53) + 1;
  write("table", {{{"op", "insert"}, {"id", id}, {"properties", values}}, {{"op", "insert"}, {"id", 0}}});
  const Json feature = get("ana", layerPath(work, "table/features/" + std::to_string(id)));
  EXPECT_EQ(feature["id"].get<std::int64_t>(), id);
  EXPECT_EQ(feature["properties"].dump(), values.dump());
  EXPECT_THAT(get("ana", layerPath(work, "table/features/0"))["properties"],
              testing::AllOf(testing::SizeIs(12), testing::Each(Json())));
}

TEST_F(Features, GeoJsonKeepsEveryBit) {
  define("shapes", {{"geometry_type", "Geometry"}, {"fields", Json::array()}});
  for (const Json& geometry : Json::parse(R"([
      {"type": "Point", "coordinates": [-0.0, 5e-324]}, {"type": "Point", "coordinates": []},
      {"type": "MultiPoint", "coordinates": [[0.1, 0.30000000000000004, 1e21]]},
      {"type": "LineString", "coordinates": []},
      {"type": "MultiLineString", "coordinates": [[], [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]]},
      {"type": "MultiPolygon", "coordinates": [[[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0]]]]},
      {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1.0, 2.0, 3.0]}]}, null])")) {
    const Json id = write("shapes", {{{"op", "insert"}, {"geometry", geometry}}})["items"][0]["id"];
    EXPECT_EQ(get("ana", layerPath(work, "shapes/features/" + id.dump()))["geometry"].dump(),
              geometry.dump());
  }
  succeed(
      "ana", "POST", layerPath(work, "shapes/features"),
      R"({"operations": [{"op": "insert", "id": 0, "geometry": {"type": "Point", "coordinates": [-0, 0]}}]})");
  EXPECT_EQ(get("ana", layerPath(work, "shapes/features/0?geometry=wkb"))["wkb"], wkbOf(1, {}, {-0.0, 0.0}));
}

TEST_F(Features, OnlyWkbHasCurvesAndMeasuresAndAPutThroughOgcKeepsThem) {
  define("arcs",
         {{"geometry_type", "Curve"}, {"m", true}, {"fields", {{{"name", "name"}, {"type", "text"}}}}});
  const std::string arc = wkbOf(2008, 3, {0, 0, 7, 1, 1, 8, 2, 0, 9});
  write("arcs", {{{"op", "insert"}, {"id", 1}, {"wkb", arc}}});
  const Json line = get("ana", layerPath(work, "arcs/features/1"))["geometry"];
  EXPECT_EQ(line["type"], "LineString");
  EXPECT_GT(line["coordinates"].size(), 10);
  for (const Json& position : line["coordinates"]) {
    ASSERT_EQ(position.size(), 2);
    EXPECT_NEAR(std::hypot(position[0].get<double>() - 1, position[1].get<double>()), 1, 1e-6);
  }
  Json item = get("ana", collectionPath(work, "arcs/items/1"));
  item["properties"]["name"] = "bend";
  succeed("ana", "PUT", collectionPath(work, "arcs/items/1"), item.dump());
  const Json feature = get("ana", layerPath(work, "arcs/features/1?geometry=wkb"));
  EXPECT_EQ(feature["wkb"], arc);
  EXPECT_EQ(feature["properties"]["name"], "bend");
}

TEST_F(Features, ALayerCanHaveAnyName) {
  const Json table{{"fields", Json::array()}};
  EXPECT_EQ(define("a%2Fb%20100%25%3F%C4%81.", table)["name"], "a/b 100%?ā.");
  EXPECT_EQ(get("ana", collectionPath(work, "a.2Fb.20100.25.3F.C4.81.2E"))["title"], "town.gpkg:a/b 100%?ā.");
  EXPECT_TRUE(
      refused(send("ana", "PUT", layerPath(work, "caf%E9"), table.dump()), 400, "invalid_request", "UTF-8"));
  const Json first = get("ana", objectPath(work, town, "/layers?limit=1"));
  EXPECT_EQ(column(first, "name"), Json({"wells"}));
  EXPECT_EQ(column(get("ana", objectPath(work, town, "/layers?cursor=" + first["next"].get<std::string>())),
                   "name"),
            Json({"a/b 100%?ā."}));
}

TEST_F(Features, ABadOperationIsNamedAndNothingIsWritten) {
  const std::map<std::string, std::string> faults{
      {R"({"properties": {"colour": 1}})", "fields are: name, depth"},
      {R"({"properties": {"depth": "3"}})", "properties.depth` must be a number"},
      {R"({"properties": {"name": 3}})", "properties.name` must be a string"},
      {R"({"id": 9223372036854775808})", "whole number"},
      {R"({"geometry": {"type": "point", "coordinates": [1, 2]}})", "Use one of: Point"},
      {R"({"geometry": {"type": "Point", "coordinates": [1, 2, 3, 4]}})", "two numbers"},
      {R"({"geometry": {"type": "MultiPoint", "coordinates": [[1, 2], [1, 2, 3]]}})", "Z to all"},
      {R"({"geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1]]]}})",
       "closed ring"},
      {R"({"geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 0]]}})", "LineString"},
      {R"({"wkb": "not base64"})", "base64"},
      {R"({"wkb": "AQEAAAA="})", "well-known binary"},
  };
  for (const auto& [text, cause] : faults) {
    Json operation = Json::parse(text);
    operation["op"] = "insert";
    const HttpResponse response = tryWrite("ana", work, "wells", {insertAt(1, 1), operation});
    EXPECT_TRUE(refused(response, 400, "invalid_request", cause));
    EXPECT_EQ(response.json()["operation"], 1) << text;
  }
  EXPECT_EQ(get("ana", layerPath(work, "wells/features"))["items"].size(), 5);
  for (const char* query : {"bbox=1,2,3", "bbox=3,0,1,1", "bbox=0,0,1,1&since=1"}) {
    EXPECT_TRUE(refused(send("ana", "GET", layerPath(work, "wells/features?") + query), 400,
                        "invalid_request", "bbox"));
  }
  for (const Json& crs : {Json{{"id", "EPSG:1"}}, Json{{"id", "town.prj"}}, Json{{"wkt", "town.prj"}}}) {
    const Json schema{{"geometry_type", "Point"}, {"crs", crs}, {"fields", Json::array()}};
    EXPECT_TRUE(refused(send("ana", "PUT", layerPath(work, "new"), schema.dump()), 400, "invalid_request",
                        "coordinate system"));
  }
}

TEST_F(Features, ManyGoInOneRequestAndComeBackInPages) {
  const Json range = post("ana", layerPath(work, "wells/ids"));
  const std::int64_t first = range["first"];
  EXPECT_EQ(range["last"], first + 999'999);
  Json operations;
  for (int index = 0; index < 1200; ++index) {
    operations.push_back(insertAt(index / 100.0, 0));
    operations.back()["id"] = first + index;
  }
  EXPECT_EQ(write("wells", operations)["items"].size(), 1200);
  const std::string path = layerPath(work, "wells/features?bbox=1,-1,20,1");
  const Json page = get("ana", path);
  EXPECT_EQ(page["items"].size(), 1000);
  EXPECT_EQ(page["items"][0]["id"], first + 100);
  const Json rest = get("ana", path + "&cursor=" + page["next"].get<std::string>());
  EXPECT_EQ(rest["items"].size(), 100);
  EXPECT_EQ(rest["next"], nullptr);
}

}  // namespace
}  // namespace tranca::test
