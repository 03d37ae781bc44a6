#pragma once

#include "api/support/fixture.hpp"

namespace tranca::test {

inline Json pointAt(double x, double y) { return {{"type", "Point"}, {"coordinates", {x, y}}}; }

inline Json insertAt(double x, double y, const Json& properties = Json::object()) {
  return {{"op", "insert"}, {"geometry", pointAt(x, y)}, {"properties", properties}};
}

inline Json renaming(std::int64_t id, const std::string& name) {
  return {{"op", "update"}, {"id", id}, {"properties", {{"name", name}}}};
}

/// The public dataset town.gpkg, at commit 1, and a transaction of ana's. Its layer wells is in EPSG:4326,
/// and has the features 1 to 5 at longitudes 171 to 175 and latitude -41.
class TownTest : public ApiTest {
 protected:
  TownTest() {
    work = begin("ana");
    town = createDataset("town.gpkg");
    define("wells", Json::parse(R"({"geometry_type": "Point", "crs": {"id": "EPSG:4326"},
        "fields": [{"name": "name", "type": "text"}, {"name": "depth", "type": "float64"}]})"));
    Json operations;
    for (int id = 1; id <= 5; ++id) {
      operations.push_back(
          insertAt(170 + id, -41, {{"name", "well " + std::to_string(id)}, {"depth", id * 1.5}}));
      operations.back()["id"] = id;
    }
    write("wells", operations);
    commitWork("Add the wells");
  }

  std::string createDataset(const std::string& path) const {
    return post("ana", workspacePath(work, "/objects"), {{"path", path}, {"dataset", true}})["object"];
  }

  /// Ana goes on in a new transaction.
  void commitWork(const std::string& message) {
    post("ana", transactionPath(work, "/commit"), {{"message", message}});
    work = begin("ana");
  }

  std::string layerPath(const std::string& workspace, const std::string& rest) const {
    return objectPath(workspace, town, "/layers/" + rest);
  }

  Json define(const std::string& layer, const Json& schema) const {
    return succeed("ana", "PUT", layerPath(work, layer), schema.dump());
  }

  HttpResponse tryWrite(const std::string& who, const std::string& workspace, const std::string& layer,
                        const Json& operations) const {
    return send(who, "POST", layerPath(workspace, layer + "/features"),
                Json{{"operations", operations}}.dump());
  }

  Json write(const std::string& layer, const Json& operations) const {
    return post("ana", layerPath(work, layer + "/features"), {{"operations", operations}});
  }

  /// The wells between two longitudes.
  Json area(double west, double east) const {
    return {{"object", town}, {"layer", "wells"}, {"bbox", {west, -42, east, -40}}};
  }

  HttpResponse checkOut(const std::string& who, const std::string& transaction, Json item,
                        const Json& permits = Json::array()) const {
    item.update({{"mode", "derive"}, {"permits", permits}});
    return send(who, "POST", transactionPath(transaction, "/checkout"),
                Json{{"items", Json::array({item})}}.dump());
  }

  std::string collectionPath(const std::string& workspace, const std::string& rest) const {
    return workspacePath(workspace, "/ogc/collections/" + town + "_" + rest);
  }

  /// The layer marks, in EPSG:2193, whose axes are northing and easting. Feature 1 is the projection's
  /// false origin moved to latitude -41 on its central meridian, 173; the others are 100 km east and west.
  void addProjectedLayer() const {
    define("marks", {{"geometry_type", "Point"}, {"crs", {{"id", "EPSG:2193"}}}, {"fields", Json::array()}});
    Json operations;
    for (const double easting : {1'600'000, 1'700'000, 1'500'000}) {
      operations.push_back(insertAt(easting, northingOf41));
      operations.back()["id"] = operations.size();
    }
    write("marks", operations);
  }

  /// 10,000 km, less 0.9996 of the meridian arc of GRS 80 up to 41 degrees.
  static constexpr double northingOf41 = 5'461'242.938;

  std::string town;
  std::string work;
};

}  // namespace tranca::test
