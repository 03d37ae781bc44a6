#include "tranca/versioning/sqlite/migrations.hpp"

#include <gmock/gmock.h>

#include "support/temp_folder.hpp"
#include "tranca/model/error.hpp"

namespace tranca::versioning {
namespace {

struct Migrations : testing::Test {
  std::string faultOf(const Schema& schema) {
    try {
      migrate(database, schema);
    } catch (const Error& error) {
      return error.what();
    }
    return "none";
  }

  int format() { return database.value<int>("PRAGMA user_version").value(); }
  std::vector<std::string> tables() { return database.column<std::string>("SELECT name FROM sqlite_schema"); }

  const Schema first{"notebook", 7, {"CREATE TABLE notes (text); INSERT INTO notes VALUES ('kept')"}};
  const Schema second{"notebook", 7, {first.steps[0], "CREATE TABLE tags (name)"}};
  test::TempFolder folder;
  Database database{folder / "notebook.db", Database::Access::write};
};

TEST_F(Migrations, ApplyOnlyTheMissingSteps) {
  migrate(database, first);
  migrate(database, second);
  migrate(database, second);
  EXPECT_EQ(format(), 2);
  EXPECT_THAT(tables(), testing::ElementsAre("notes", "tags"));
  EXPECT_THAT(database.column<std::string>("SELECT text FROM notes"), testing::ElementsAre("kept"));
}

TEST_F(Migrations, RefuseANewerFormat) {
  migrate(database, second);
  EXPECT_THAT(faultOf(first), testing::HasSubstr("has format 2, but this program reads formats up to 1"));
  EXPECT_EQ(format(), 2);
}

TEST_F(Migrations, RefuseAForeignFile) {
  database.script("CREATE TABLE recipes (name)");
  EXPECT_THAT(faultOf(first), testing::HasSubstr("not a Tranca notebook"));
  EXPECT_THAT(tables(), testing::ElementsAre("recipes"));
}

TEST_F(Migrations, RefuseAnotherKindOfTrancaFile) {
  migrate(database, first);
  EXPECT_THAT(faultOf({"ledger", 8, first.steps}), testing::HasSubstr("not a Tranca ledger"));
}

TEST_F(Migrations, UndoEveryStepWhenOneFails) {
  migrate(database, first);
  Schema broken = second;
  broken.steps.emplace_back("DELETE FROM absent");
  EXPECT_THAT(faultOf(broken), testing::HasSubstr("no such table: absent"));
  EXPECT_EQ(format(), 1);
  EXPECT_THAT(tables(), testing::ElementsAre("notes"));
  EXPECT_EQ(faultOf(second), "none");
}

}  // namespace
}  // namespace tranca::versioning
