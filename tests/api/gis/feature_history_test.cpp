#include "api/gis/town.hpp"

namespace tranca::test {
namespace {

/// Ana has renamed well 1, deleted well 2 and inserted well 6, and not yet checked in.
class FeatureHistory : public TownTest {
 protected:
  FeatureHistory() : markBefore(get("ana", layerPath("public", "wells"))["mark"]) {
    checkOut("ana", work, area(170, 172.5));
    Json sixth = insertAt(171.5, -41);
    sixth["id"] = 6;
    write("wells", {renaming(1, "first"), {{"op", "delete"}, {"id", 2}}, sixth});
  }

  void expectHerChanges(const Json& difference) const {
    ASSERT_EQ(column(difference, "change"), Json({"updated", "deleted", "inserted"}));
    const Json& update = difference["items"][0];
    EXPECT_EQ(update["fields"], Json({"name"}));
    EXPECT_EQ(update["geometry_changed"], false);
    EXPECT_EQ(update["before"]["properties"]["name"], "well 1");
    EXPECT_EQ(update["after"]["properties"]["name"], "first");
  }

  std::string markBefore;
};

TEST_F(FeatureHistory, TheDifferenceIsToTheParentOrBetweenVersions) {
  expectHerChanges(get("ana", objectPath(work, town, "/difference")));
  commitWork("Survey");
  expectHerChanges(get("rita", objectPath("public", town, "/difference")));
  expectHerChanges(get("rita", objectPath("public", town, "/difference?from=1&to=2&layer=wells")));
  EXPECT_EQ(column(get("rita", objectPath("public", town, "/difference?from=2&to=1")), "change"),
            Json({"updated", "inserted", "deleted"}));
  EXPECT_EQ(get("rita", objectPath("public", town, "/difference?to=1"))["items"].size(), 5);
}

TEST_F(FeatureHistory, EarlierStatesStayReadable) {
  commitWork("Survey");
  EXPECT_EQ(column(get("rita", layerPath("public", "wells/features")), "id"), Json({1, 3, 4, 5, 6}));
  for (const std::string then : {"?at=1", "?version=1"}) {
    EXPECT_EQ(column(get("rita", layerPath("public", "wells/features" + then)), "id"), Json({1, 2, 3, 4, 5}));
    EXPECT_EQ(get("rita", layerPath("public", "wells/features/1" + then))["properties"]["name"], "well 1");
  }
  const Json history = get("rita", layerPath("public", "wells/features/2/versions"));
  EXPECT_EQ(column(history, "message"), Json({"Add the wells", "Survey"}));
  EXPECT_EQ(column(history, "commit"), Json({1, 2}));
  EXPECT_EQ(history["items"][1]["deleted"], true);
  const Json since = get("rita", layerPath("public", "wells/features?since=" + markBefore));
  EXPECT_EQ(column(since, "id"), Json({1, 2, 6}));
  EXPECT_EQ(since["items"][1]["deleted"], true);
}

TEST_F(FeatureHistory, UnpublishedChangesArePrivate) {
  for (const std::string& path :
       {layerPath(work, "wells/features"), layerPath(work, "wells/features/1/versions"),
        objectPath(work, town, "/difference"), collectionPath(work, "wells/items")}) {
    EXPECT_TRUE(refused(send("bruno", "GET", path), 403, "forbidden")) << path;
  }
  EXPECT_EQ(get("bruno", layerPath("public", "wells/features/1/versions"))["items"].size(), 1);
  EXPECT_TRUE(refused(send("bruno", "GET", layerPath("public", "wells/features/6")), 404, "not_found"));
  const std::string herMark = get("ana", layerPath(work, "wells"))["mark"];
  EXPECT_THAT(send("bruno", "GET", layerPath("public", "wells/features?since=" + herMark)).body,
              Not(HasSubstr("first")));
}

TEST_F(FeatureHistory, AnAbortKeepsThemAsDiscardedWork) {
  post("ana", transactionPath(work, "/abort"));
  const Json changeset = get("ana", workspacePath(work, "/discarded-features"))["items"].at(0);
  EXPECT_EQ(changeset["path"], "town.gpkg");
  EXPECT_EQ(changeset["layer"], "wells");
  const Json features =
      get("ana", workspacePath(work, "/discarded-features/" + changeset["id"].get<std::string>()));
  EXPECT_EQ(column(features, "id"), Json({1, 2, 6}));
  EXPECT_EQ(features["items"][0]["properties"]["name"], "first");
}

}  // namespace
}  // namespace tranca::test
