#include "town.hpp"

namespace tranca::test {
namespace {

using ReleasedTown = Town;

TEST_F(ReleasedTown, ADatasetHasTheFeaturesOfTheChosenVersion) {
  ana.ok({"baseline", "create", "all"});
  ana.ok({"baseline", "create", "own", roads});
  publish(ana, 3, "renamed");
  append(ana, "new", 500);
  ana.ok({"commit", "-m", "New road"});
  for (const std::string name : {"all", "own"}) {
    bruno.in("..").ok({"clone", "town", name, "--baseline", name});
    EXPECT_EQ(nameOf(bruno.in("../" + name), 3), "road 3");
    EXPECT_THAT(ana.ok({"baseline", "diff", name}), HasSubstr("roads.gpkg  version 1 -> 3"));
  }

  ana.ok({"environment", "create", "survey"});
  bruno.in("..").ok({"clone", "town", "survey", "--environment", "survey"});
  const User survey = bruno.in("../survey");
  const auto seen = [&] { return nameOf(survey, 3) + ", " + sql(survey, "SELECT count(*) FROM roads"); };
  EXPECT_EQ(seen(), "renamed, 21");
  for (const auto& [version, expected] : {std::pair{"1", "road 3, 20"}, std::pair{"2", "renamed, 20"}}) {
    ana.ok({"environment", "entry", "survey", roads, "--version", version});
    survey.ok({"update"});
    EXPECT_EQ(seen(), expected);
  }
}

}  // namespace
}  // namespace tranca::test
