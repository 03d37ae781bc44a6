#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

using AuditCommand = Gearbox;

TEST_F(AuditCommand, ClassifiesATypedScheduleWithoutAServer) {
  site.server().stop();
  const User student = ana.in("..");
  EXPECT_EQ(student.ok({"audit", "--schedule", "r1(x); w2(x); w1(x); w3(x); c1; c2; c3", "--dot", "g.dot"}),
            "3 transactions\n"
            "conflict-serializable  no   T1 -> T2 -> T1\n"
            "view-serializable      yes  T1, T2, T3\n"
            "recoverable            yes\n"
            "cascadeless            yes\n"
            "strict                 no\n"
            "  T1 overwrote x before T2 had committed it.\n"
            "  T3 overwrote x before T1 had committed it.\n");
  EXPECT_THAT(student.read("g.dot"), HasSubstr("2 -> 1 [label=\"x\", color=red]"));
  EXPECT_THAT(student.ok({"audit", "--json", "--schedule", "w2(x); r1(x); c1; c2"}),
              AllOf(ContainsRegex("\"serial_order\":[^0-9]*2,[^0-9]*1"), ContainsRegex("\"cycle\": ?null"),
                    ContainsRegex("\"recoverable\": ?false")));
  EXPECT_THAT(refused(student, {"audit", "--schedule", "r1(x); c1; w1(x)"}), HasSubstr("Operation 3"));
  EXPECT_THAT(refused(student, {"audit", "--schedule", ""}), HasSubstr("empty"));
}

TEST_F(AuditCommand, AuditsTheProjectForALead) {
  EXPECT_THAT(
      ana.ok({"audit", "--dot", "../g.dot"}),
      AllOf(HasSubstr("0 transactions"), HasSubstr("Only short and long"), ContainsRegex("strict +yes")));
  EXPECT_THAT(ana.read("../g.dot"), HasSubstr("digraph precedence"));
  EXPECT_THAT(refused(bruno, {"audit"}), HasSubstr("lead"));
}

}  // namespace
}  // namespace tranca::test
