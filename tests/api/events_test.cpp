#include <fstream>
#include <sstream>

#include "api/support/fixture.hpp"
#include "tranca/model/event.hpp"

namespace tranca::test {
namespace {

class LongPoll : public ApiTest {
 protected:
  // Both requests leave in one write, so the poll is with the server once the first has been answered.
  void startPolling() {
    poll.send(rawHead("rita", "GET", "/healthz", "") +
              rawHead("rita", "GET", "events?after=0&wait_s=3600", "Connection: close\r\n"));
    poll.receiveThrough("}");
  }

  RawConnection poll{address()};
};

TEST_F(LongPoll, EndsWithTheNextEvent) {
  startPolling();
  begin("ana");
  EXPECT_THAT(poll.receiveAll(), HasSubstr(R"("type":"begin","actor":"ana")"));
}

TEST_F(LongPoll, EndsEmptyAtItsTime) { EXPECT_TRUE(get("rita", "events?wait_s=0.02")["items"].empty()); }

TEST_F(LongPoll, TellsARemovedMemberNothing) {
  startPolling();
  succeed("admin", "DELETE", "members/rita");
  begin("ana");
  EXPECT_THAT(poll.receiveAll(), StartsWith("HTTP/1.1 404"));
}

TEST_F(LongPoll, DoesNotKeepTheServerFromStopping) {
  startPolling();
  stop();
  EXPECT_THAT(poll.receiveAll(), Not(HasSubstr("seq")));
}

TEST_F(LongPoll, SeesATimeLimitActWithNoRequestToPromptIt) {
  begin("ana", "short");
  clock.advance(configuration.projects.shortIdleLimit * 2);
  const Json event = get("rita", "events?after=1&wait_s=100")["items"].at(0);
  EXPECT_EQ(event["type"], "abort");
  EXPECT_EQ(event["actor"], nullptr);
}

class EventStream : public ApiTest {
 protected:
  /// Returns once the stream has caught up, which its first heartbeat shows.
  void open(const std::string& who) {
    stream.send(rawHead(who, "GET", "events", "Accept: text/event-stream\r\nConnection: close\r\n"));
    EXPECT_THAT(stream.receiveThrough(":\n\n"), HasSubstr("Content-Type: text/event-stream\r\n"));
  }
  /// All that a stream has to tell at once.
  Json streamed(const std::string& who, const std::string& query = "", Headers headers = {}) const {
    headers["Accept"] = "application/json;q=0.5, Text/Event-Stream";
    return unpackEvents(send(who, "GET", "events?wait_s=0" + query, "", headers).body);
  }

  static constexpr const char* lastChunk = "\r\n0\r\n\r\n";
  RawConnection stream{address()};
};

TEST_F(EventStream, TellsEachEventAsItHappens) {
  open("rita");
  begin("ana");
  EXPECT_THAT(stream.receiveThrough("}\n\n"), HasSubstr("id: 1\ndata: {\"seq\":1,"));
  begin("bruno");
  EXPECT_THAT(stream.receiveThrough("}\n\n"), HasSubstr(R"("actor":"bruno")"));
}

TEST_F(EventStream, ResumesFromTheLastEventIdAcrossARestart) {
  for (const char* title : {"a", "b", "two lines\n\nid: 9\r\ndata: {}", "d"}) {
    post("ana", "transactions", {{"kind", "user"}, {"title", title}});
  }
  restart();
  const Json rest = streamed("rita", "&after=1&limit=1", {{"Last-Event-ID", "2"}});
  EXPECT_EQ(rest.size(), 2);
  EXPECT_EQ(rest, get("rita", "events?after=2")["items"]);
  EXPECT_EQ(get("rita", "/v1/projects/pump")["seq"], 4);
  EXPECT_TRUE(refused(send("rita", "GET", "events", "", {{"Last-Event-ID", "two"}}), 400, "invalid_request",
                      "Last-Event-ID"));
}

TEST_F(EventStream, ShowsEachCallerOnlyWhatTheyMaySee) {
  const Json group = post("lena", "transactions", {{"kind", "group"}, {"members", {"ana"}}});
  const std::string own = post("ana", "transactions", {{"kind", "user"}, {"parent", group["id"]}})["id"];
  const Json shaft{{"object", create("ana", own, "shaft.step")}};
  post("ana", transactionPath(own, "/checkin"), {{"message", "Secret alloy"}});
  EXPECT_EQ(send("bruno", "POST", transactionPath(begin("bruno"), "/copies"), shaft.dump()).status, 409);

  const auto asked = HasSubstr(R"("type":"asked")");
  EXPECT_THAT(streamed("lena").dump(), AllOf(asked, HasSubstr("Secret alloy")));
  EXPECT_THAT(streamed("bruno").dump(), AllOf(asked, Not(HasSubstr("Secret alloy"))));
  EXPECT_THAT(streamed("rita").dump(),
              AllOf(HasSubstr("checkin"), Not(asked), Not(HasSubstr("Secret alloy"))));
  EXPECT_EQ(streamed("rita"), get("rita", "events")["items"]);
}

TEST_F(EventStream, EndsWhenTheMemberIsRemoved) {
  open("rita");
  succeed("admin", "DELETE", "members/rita");
  begin("ana");
  EXPECT_THAT(stream.receiveAll(),
              AllOf(HasSubstr("event: refused\n"), HasSubstr("not_found"), Not(HasSubstr("seq"))));
}

TEST_F(EventStream, EndsWhenItsTokenExpiresInAQuietProject) {
  tokens["brief"] = post("rita", "/v1/users/rita/tokens", {{"expires_s", 60}})["token"];
  open("brief");
  clock.advance(std::chrono::minutes{1});
  EXPECT_THAT(stream.receiveAll(), AllOf(HasSubstr("unauthenticated"), testing::EndsWith(lastChunk)));
}

TEST_F(EventStream, EndsCleanlyWhenTheServerStops) {
  open("rita");
  stop();
  EXPECT_THAT(stream.receiveAll(), testing::EndsWith(lastChunk));
}

TEST_F(EventStream, FreesItsThreadWhenTheClientHangsUp) {
  open("rita");
  EXPECT_THAT(stream.stopSending().receiveAll(), testing::EndsWith(lastChunk));
}

TEST(EventManual, HasARowForEveryType) {
  std::ostringstream manual;
  manual << std::ifstream(TRANCA_DOCS "/events.md").rdbuf();
  for (const std::string_view type : namesOf(EventType{})) {
    EXPECT_NE(manual.str().find("\n| `" + std::string(type) + "` |"), std::string::npos) << type;
  }
}

}  // namespace
}  // namespace tranca::test
