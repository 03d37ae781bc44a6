#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

using AuditRoute = ApiTest;

TEST_F(AuditRoute, NamesAReleasedReadAndALaterStepAndDrawsTheGraph) {
  const std::string bolt = publish("nuts & bolts.step", "M8");
  const auto lock = [&](const char* who, const std::string& id, const char* mode) {
    post(who, transactionPath(id, "/checkout"), {{"items", {{{"object", bolt}, {"mode", mode}}}}});
  };
  const std::string writer = begin("ana", "long");
  const std::string reader = begin("bruno", "short");
  lock("ana", writer, "derive");
  post("ana", transactionPath(writer, "/checkin"));
  succeed("ana", "PUT", objectPath(writer, bolt, "/content"), "M10");
  clock.advance(std::chrono::seconds{1});
  post("ana", transactionPath(writer, "/release"), {{"items", {{{"object", bolt}}}}});
  lock("bruno", reader, "read");
  post("bruno", transactionPath(reader, "/commit"));

  EXPECT_EQ(get("lena", "audit"), Json::parse(R"({
    "conflict_serializable": true, "view_serializable": true, "recoverable": false, "cascadeless": false,
    "strict": false, "serial_order": [2, 4, 3], "cycle": null, "transactions": 3,
    "names": {"3": {"transaction": "t3", "step": 1, "owner": "bruno"},
              "4": {"transaction": "t2", "step": 2, "owner": "ana"}},
    "released_reads": [{"reader": 3, "writer": 4, "object": "o1", "path": "nuts & bolts.step", "version": 2,
                        "recoverable": false}]})"));

  const HttpResponse graph = send("lena", "GET", "audit?format=dot");
  EXPECT_THAT(graph.header("Content-Type"), StartsWith("text/vnd.graphviz"));
  EXPECT_THAT(graph.body, HasSubstr("4 [label=\"t2 step 2 (ana)\"]"));
  EXPECT_THAT(graph.body, HasSubstr("4 -> 3 [label=\"nuts &amp; bolts.step\"]"));
  EXPECT_TRUE(refused(send("lena", "GET", "audit?format=svg"), 400, "invalid_request", "dot"));
}

}  // namespace
}  // namespace tranca::test
