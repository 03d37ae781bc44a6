// No query on a hot path scans a table. A plan shows a scan at any size, but not a search that is as bad as
// one, so the paths also run before and after the project has grown, and SQLite counts their steps.

#include <fmt/format.h>

#include "api/gis/town.hpp"
#include "api/queries/statement_watch.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using namespace std::string_literals;

// The watch comes first, so that it is there when the server opens its connections.
class HotPaths : protected StatementWatch, public TownTest {
 protected:
  HotPaths() { addBystanders(5); }

  static Json deriving(const std::string& object) {
    return Json::array({{{"object", object}, {"mode", "derive"}}});
  }

  /// Adds `count` each of locked objects, active and ended transactions, versions of the bolt, datasets and
  /// wells.
  void addBystanders(int count) {
    Json wells;
    for (const int last = added_ + count; added_ < last; ++added_) {
      const std::string part =
          create("ana", work, fmt::format("others/{}.step", added_), std::to_string(added_));
      succeed("ana", "PUT", objectPath(work, bolt, fmt::format("/content?base={}", boltVersion_++)), part);
      const std::string dataset = createDataset(fmt::format("others/{}.gpkg", added_));
      succeed("ana", "PUT", objectPath(work, dataset, "/layers/notes"), R"({"fields": []})");
      commitWork("Add a bystander");
      post("bruno", "transactions", {{"kind", "user"}, {"checkout", deriving(part)}});
      wells.push_back(insertAt(10 + added_ / 100.0, 50));
    }
    write("wells", wells);
    commitWork("Add far wells");
  }

  /// Locks and features are read a block of ids at a time, so a block must be full for growth to tell.
  void fillABlock() {
    Json objects;
    Json wells;
    for (int index = 0; index < 1000; ++index) {
      objects.push_back({{"op", "create"}, {"path", fmt::format("fillers/{}/{}", work, index)}});
      wells.push_back(insertAt(10 + index / 1000.0, 60));
    }
    post("ana", workspacePath(work, "/batch"), {{"operations", objects}});
    write("wells", wells);
    commitWork("Fill a block");
  }

  void editParts(const std::string& kind, const Json& parent = nullptr) {
    const std::string id = post("ana", "transactions", {{"kind", kind}, {"parent", parent}})["id"];
    post("ana", transactionPath(id, "/checkout"), {{"items", deriving(bolt)}});
    succeed("ana", "PUT", objectPath(id, bolt, "/content"), "M10 by " + id, {{"Idempotency-Key", id}});
    succeed("ana", "PATCH", objectPath(id, bolt), R"({"attributes": {"material": "steel"}})");
    const Json assembly{{"op", "create"}, {"path", id + "/shaft.step"}, {"components", {{{"object", bolt}}}}};
    const std::string shaft =
        post("ana", workspacePath(id, "/batch"), {{"operations", {assembly}}})["items"][0]["object"];
    for (const char* list : {"", "/locks", "/changes"}) get("ana", transactionPath(id, list));
    for (const char* read : {"", "/tree"}) get("ana", objectPath(id, shaft, read));
    get("ana", workspacePath(id, "/objects?limit=3"));
    if (kind != "short") post("ana", transactionPath(id, "/checkin"), {{"objects", {{{"object", bolt}}}}});
    post("ana", transactionPath(id, "/commit"));
    ++boltVersion_;
  }

  void editInAGroup() {
    const std::string group =
        post("lena", "transactions", {{"kind", "group"}, {"members", {"ana", "bruno"}}})["id"];
    editParts("user", group);
    get("bruno", workspacePath(group, "/locks"));
    post("lena", transactionPath(group, "/commit"));
  }

  void meetAConflict() {
    const std::string holder =
        post("ana", "transactions", {{"kind", "long"}, {"checkout", deriving(bolt)}})["id"];
    const std::string waiter = begin("bruno");
    const std::string checkout = transactionPath(waiter, "/checkout");
    EXPECT_TRUE(refused(send("bruno", "POST", checkout, Json{{"items", deriving(bolt)}}.dump()), 409,
                        "lock_conflict"));
    post("bruno", checkout, {{"items", deriving(bolt)}, {"wait", true}});
    get("ana", workspacePath("public", "/locks?object=" + bolt));
    post("ana", transactionPath(holder, "/abort"));
    post("bruno", transactionPath(waiter, "/abort"));
  }

  void editFeatures() {
    EXPECT_EQ(checkOut("ana", work, area(170.5, 172.5)).status, 200);
    const std::string mark = get("ana", layerPath(work, "wells"))["mark"];
    const Json written = write("wells", {renaming(1, work), insertAt(171.5, -41)});
    write("wells", {{{"op", "delete"}, {"id", written["items"][1]["id"]}}});
    for (const std::string& read :
         {"/1"s, "/2/versions"s, "?limit=3"s, "?bbox=170,-42,173,-40"s, "?since=" + mark})
      get("ana", layerPath(work, "wells/features" + read));
    get("ana", collectionPath("public", "wells/items?limit=3"));
    get("ana", transactionPath(work, "/locks"));
    commitWork("Rename a well");
  }

  void readPages() {
    for (const char* list :
         {"transactions?", "transactions?state=active&", "locks?", "board?", "commits?", "events?",
          "events?order=newest&", "workspaces/public/objects?", "workspaces/public/objects?prefix=others/&",
          "workspaces/public/locks?", "workspaces/public/folder?path=others&"})
      get("rita", list + "limit=3"s);
    for (const char* read : {"", "/versions?limit=3", "/versions/2"})
      get("rita", objectPath("public", bolt, read));
    EXPECT_EQ(send("rita", "GET", objectPath("public", bolt, "/content")).status, 200);
    get("rita", workspacePath("public", "/objects?path=bolt.step"));
    get("rita", "locks?objects=" + bolt);
  }

  Efforts runHotPaths() {
    takeEfforts();
    for (const char* kind : {"short", "long", "user"}) editParts(kind);
    editInAGroup();
    meetAConflict();
    editFeatures();
    readPages();
    return takeEfforts();
  }

  Efforts runPlanted(versioning::Sql sql) {
    versioning::Database database(dataFolder() / "projects/1/project.db", versioning::Database::Access::read);
    database.run(sql);
    return takeEfforts();
  }

  const std::string bolt = publish("bolt.step", "M8");

 private:
  int added_ = 0;
  int boltVersion_ = 1;
};

TEST_F(HotPaths, ScanNoTable) {
  const Efforts efforts = runHotPaths();
  auto scans = scansIn(efforts);
  // This index has only the requests that wait now, and the queue is settled as a whole.
  std::erase_if(scans, [](const std::string& scan) {
    return scan.starts_with("SCAN requests USING INDEX waiting_requests,");
  });
  EXPECT_THAT(scans, IsEmpty());

  std::vector<std::string> seen;
  for (const auto& [statement, steps] : efforts) seen.push_back(statement.sql);
  for (const char* sign :
       {"INSERT INTO transactions", "FROM lock_blocks", "FROM feature_areas", "FROM events"})
    EXPECT_THAT(seen, Contains(HasSubstr(sign))) << "the watch misses a writer or a reader";
}

TEST_F(HotPaths, TakeNoMoreStepsInALargerProject) {
  fillABlock();
  const Efforts small = runHotPaths();
  fillABlock();
  fillABlock();
  addBystanders(150);
  EXPECT_THAT(growthBetween(small, runHotPaths()), IsEmpty());
}

TEST_F(HotPaths, APlantedScanIsFound) {
  const auto scansOf = [&](versioning::Sql sql) {
    takeEfforts();
    auto scans = scansIn(runPlanted(sql));
    std::erase_if(scans, [&](const std::string& scan) { return !scan.ends_with(sql.text); });
    return scans;
  };
  EXPECT_THAT(scansOf("SELECT * FROM versions WHERE author = 'rita'"),
              ElementsAre(StartsWith("SCAN versions,")));
  EXPECT_THAT(scansOf("SELECT DISTINCT object FROM layers"), ElementsAre(StartsWith("SCAN layers USING")));
  EXPECT_THAT(scansOf("SELECT id FROM feature_areas"), ElementsAre(StartsWith("SCAN feature_areas")));
  EXPECT_THAT(scansOf("SELECT * FROM versions WHERE object = 1"), IsEmpty());
}

TEST_F(HotPaths, APlantedSearchThroughEverythingIsFound) {
  constexpr versioning::Sql search = "SELECT * FROM versions WHERE object > 0 AND author = 'rita'";
  takeEfforts();
  const Efforts small = runPlanted(search);
  addBystanders(30);
  takeEfforts();
  EXPECT_THAT(growthBetween(small, runPlanted(search)), ElementsAre(HasSubstr(search.text)));
}

}  // namespace
}  // namespace tranca::test
