#include "tranca/model/audit/schedule.hpp"

#include <gmock/gmock.h>

#include "tranca/model/audit/dot.hpp"
#include "tranca/model/audit/verdict.hpp"
#include "tranca/model/error.hpp"

namespace tranca::audit {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Verdict verdictOn(std::string_view text) {
  const History history = parseSchedule(text).history;
  return classify(history, PrecedenceGraph(history));
}

std::string complaintAbout(std::string_view text) {
  try {
    parseSchedule(text);
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Schedule, IsReadInTheUsualNotations) {
  const Schedule schedule = parseSchedule(" R20[ left wheel ],w3(x)r3(left wheel);\nC20 a3;");
  EXPECT_THAT(schedule.history.numbers, ElementsAre(3, 20));
  EXPECT_THAT(schedule.names, ElementsAre("left wheel", "x"));
  EXPECT_EQ(schedule.history.operations.size(), 5U);
  EXPECT_THAT(schedule.history.aborted(), ElementsAre(true, false));
}

TEST(Schedule, NamesTheOperationThatIsWrong) {
  EXPECT_THAT(complaintAbout(" ; "), HasSubstr("is empty"));
  EXPECT_THAT(complaintAbout("r1(x); q2(x)"), HasSubstr("Operation 2 of the schedule, 'q2(x)', is unknown"));
  EXPECT_THAT(complaintAbout("r(x)"), HasSubstr("no transaction number"));
  EXPECT_THAT(complaintAbout("r99999999999999999999(x)"), HasSubstr("a number above"));
  EXPECT_THAT(complaintAbout("r1"), HasSubstr("names no item"));
  EXPECT_THAT(complaintAbout("r1( )"), HasSubstr("names no item"));
  EXPECT_THAT(complaintAbout("r1(x; c1"), HasSubstr("lacks a ')'"));
  EXPECT_THAT(complaintAbout("r1(x,y)"), HasSubstr("several items"));
  EXPECT_THAT(complaintAbout("c1(x)"), HasSubstr("takes no item"));
  EXPECT_THAT(complaintAbout("c1; w1(x)"), HasSubstr("after transaction 1 has committed"));
  EXPECT_THAT(complaintAbout("a1; c1"), HasSubstr("after transaction 1 has aborted"));
}

TEST(Schedule, H1_LeavesOutTheAbortedAndCountsTheUnfinished) {
  EXPECT_THAT(verdictOn("r1(x) w2(x) w1(x)").cycle, ElementsAre(0, 1));
  EXPECT_THAT(verdictOn("r1(x) w2(x) w1(x) a2").serialOrder.value(), ElementsAre(0));
}

TEST(Schedule, H2_IsSearchedForAViewOrderUpToTwelveTransactions) {
  std::string text = "r1(x) w2(x) w1(x)";
  for (int number = 12; number >= 3; --number) text += " w" + std::to_string(number) + "(x)";
  EXPECT_EQ(verdictOn(text).viewOrder.value().back(), 2U);
  EXPECT_EQ(verdictOn(text + " r1(y) w2(y) w1(y)").viewSerializable, false);
  EXPECT_EQ(verdictOn(text + " w13(x)").viewSerializable, std::nullopt);
  EXPECT_EQ(verdictOn(text + " w13(x) a13").viewSerializable, true);
}

TEST(Schedule, H3_TellsTheThreeClassesApart) {
  EXPECT_FALSE(verdictOn("w1(x) r2(x) c2 c1").recoverable());
  EXPECT_FALSE(verdictOn("w1(x) r2(x) a1 c2").recoverable());
  EXPECT_TRUE(verdictOn("w1(x) r2(x) c1 c2").recoverable());
  EXPECT_FALSE(verdictOn("w1(x) r2(x) c1 c2").cascadeless());
  EXPECT_TRUE(verdictOn("w1(x) w2(x) c1 c2").cascadeless());
  EXPECT_FALSE(verdictOn("w1(x) w2(x) c1 c2").strict());
  EXPECT_TRUE(verdictOn("w1(x) a1 r2(x) w2(x) c2").strict());
}

TEST(Schedule, IsDrawnWithItsNamesAsText) {
  const History history = parseSchedule("r1(x) w2(x) w1(x) w3(x) a3").history;
  const Labels labels{[](Node node) { return "T" + std::to_string(node + 1); },
                      [](Datum) { return "a\"]\\N\n&lt;\xff"; }};
  const std::string edge = R"( [label="a\"]\\N &amp;lt;)" + std::string("\uFFFD\", color=red];\n");
  EXPECT_EQ(toDot(history, PrecedenceGraph(history), labels),
            "digraph precedence {\n  rankdir=LR;\n  1 [label=\"T1\"];\n  2 [label=\"T2\"];\n  1 -> 2" + edge +
                "  2 -> 1" + edge + "}\n");
}

TEST(PrecedenceGraph, H1_GrowsWithTheOperationsAndNotWithTheirPairs) {
  History history{.data = 1};
  for (Node node = 0; node < 20'000; ++node) {
    history.numbers.push_back(node);
    history.operations.push_back({node < 10'000 ? Action::read : Action::writePart, node});
    history.operations.push_back({Action::commit, node});
  }
  const PrecedenceGraph graph(history);
  EXPECT_EQ(graph.edges().size(), 20'000U);
  EXPECT_EQ(graph.serialOrder().value().size(), 20'000U);
}

}  // namespace
}  // namespace tranca::audit
