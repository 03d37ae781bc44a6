#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

struct BadBody {
  std::string body;
  std::string cause;
};

class BadInput : public ApiTest {
 protected:
  void expectRefused(const std::string& method, const std::string& path, const std::vector<BadBody>& cases,
                     const std::string& code = "invalid_request") const {
    const Json before{get("ana", "events"), get("ana", objects)};
    for (const auto& [body, cause] : cases) {
      EXPECT_TRUE(refused(send("ana", method, path, body), 400, code, cause)) << body;
    }
    EXPECT_EQ((Json{get("ana", "events"), get("ana", objects)}), before);
  }

  const std::string transaction = begin("ana");
  const std::string objects = workspacePath(transaction, "/objects");
  const std::string shaft = create("ana", transaction, "shaft.step", "solid");
};

TEST_F(BadInput, MalformedJsonIsNamed) {
  expectRefused(
      "POST", objects,
      {{R"({"path": "a")", "not valid JSON"},
       {R"({"path": "a"} {})", "not valid JSON"},
       {"{\"path\": \"caf\xE9\"}", "UTF-8"},
       {std::string("{\0}\0", 4), "UTF-16"},
       {R"({"path": "a", "attributes": {"mass": 1e999}})", "1e999"},
       {R"({"path": "a", "path": "b"})", "`path` appears twice"},
       {R"({"path": "a", "attributes": {"x": [{"y": 1, "y": 2}]}})", "`attributes.x[0].y` appears twice"},
       {"[]", "The body must be an object"},
       {"", "lacks the field `path`"}});
}

TEST_F(BadInput, AWrongTypeOrNumberIsNamed) {
  const auto part = [&](const std::string& rest) {
    return R"({"path": "a", "components": [{"object": ")" + shaft + "\", " + rest + "}]}";
  };
  expectRefused("POST", objects,
                {{R"({"path": 7})", "`path` must be a string, not a number"},
                 {R"({"path": null})", "`path` is null"},
                 {R"({"path": "a", "components": {}})", "`components` must be an array"},
                 {part(R"("quantity": "2")"), "`components[0].quantity` must be a number"},
                 {part(R"("quantity": 0)"), "`components[0].quantity` must be a whole number"},
                 {part(R"("quantity": 1.5)"), "whole number"},
                 {part(R"("version": 18446744073709551616)"), "`components[0].version`"},
                 {part(R"("count": 2)"), "`components[0].count` is unknown"}});
}

TEST_F(BadInput, ATypingErrorCannotChangeALock) {
  const auto item = [&](const std::string& rest) {
    return R"({"items": [{"object": ")" + shaft + '"' + rest + "}]}";
  };
  expectRefused("POST", transactionPath(transaction, "/checkout"),
                {{item(""), "lacks the field `mode`"},
                 {item(R"(, "mode": "write")"), "Use one of: read, derive"},
                 {item(R"(, "mode": "intent-read")"), "Use one of: read, derive"},
                 {item(R"(, "mode": "read", "scop": "self")"), "`items[0].scop` is unknown"},
                 {item(R"(, "mode": "derive", "permits": ["loan"])"), "`items[0].permits[0]`"}});
  expectRefused("POST", transactionPath(transaction, "/checkin"), {{R"({"release": "al"})", "`release`"}});
  expectRefused("POST", "transactions", {{R"({"kind": "medium"})", "medium"}});
  expectRefused("DELETE", objectPath(transaction, shaft), {{R"({"cascade": true})", "`cascade` is unknown"}});
}

TEST_F(BadInput, AnInvalidPathIsRefused) {
  const std::vector<BadBody> paths{
      {R"({"path": "../up"})"}, {R"({"path": "aux.dwg"})"}, {R"({"path": "a\u0000b"})"}};
  expectRefused("POST", objects, paths, "invalid_path");
  expectRefused("PATCH", objectPath(transaction, shaft), paths, "invalid_path");
}

TEST_F(BadInput, ABadQueryIsNamed) {
  for (const char* query : {"limit=0", "limit=100001", "limit=ten", "limit=1&limit=2", "at=-1", "Range=1"}) {
    const std::string name = std::string(query).substr(0, std::string(query).find('='));
    EXPECT_TRUE(refused(send("ana", "GET", objects + "?" + query), 400, "invalid_request", name)) << query;
  }
  EXPECT_TRUE(refused(send("ana", "GET", "transactions?cursor=what"), 400, "invalid_request", "cursor"));
  EXPECT_TRUE(refused(send("ana", "GET", "transactions?state=%FF"), 400, "invalid_request", "state"));
  EXPECT_TRUE(refused(send("ana", "GET", "events?wait_s=nan"), 400, "invalid_request", "wait_s"));
  expectRefused("DELETE", objectPath(transaction, shaft, "?cascade=yes"), {{"", "cascade"}});
}

TEST_F(BadInput, AMalformedIdIsNotFound) {
  for (const std::string& path :
       {transactionPath("7"), workspacePath("private", "/objects"), objectPath(transaction, "o01"),
        objectPath(transaction, shaft, "/versions/x"), objectPath(transaction, "o999")}) {
    EXPECT_TRUE(refused(send("ana", "GET", path), 404, "not_found")) << path;
  }
  EXPECT_TRUE(
      refused(send("ana", "POST", "transactions", R"({"kind": "user", "parent": "x"})"), 404, "not_found"));
}

TEST_F(BadInput, AnOversizedBodyIsRefusedUnread) {
  RawConnection connection(address());
  connection.send(rawHead("ana", "POST", objects, "Content-Length: 9000000000\r\n"));
  EXPECT_THAT(connection.receiveThrough("}"), HasSubstr("too_large"));
  EXPECT_TRUE(refused(send("", "POST", "/v1/login", std::string(100'000, ' ')), 413, "too_large"));
}

TEST_F(BadInput, ACutOffUploadChangesNothingAndCanBeRepeated) {
  const std::string content = objectPath(transaction, shaft, "/content");
  const std::string key = "Idempotency-Key: k\r\n";
  const std::string chunked = rawHead("ana", "PUT", content, key + "Transfer-Encoding: chunked\r\n");
  for (const std::string& request : {rawHead("ana", "PUT", content, key + "Content-Length: 6\r\n") + "holl",
                                     chunked + "6\r\nholl", chunked + "6\r\nhollow\r\n"}) {
    EXPECT_THAT(RawConnection(address()).send(request).stopSending().receiveAll(),
                AllOf(StartsWith("HTTP/1.1 400"), HasSubstr("cut off")));
  }
  EXPECT_EQ(send("ana", "GET", content).body, "solid");
  succeed("ana", "PUT", content, "hollow", {{"Idempotency-Key", "k"}});
  EXPECT_EQ(send("ana", "GET", content).body, "hollow");
}

TEST_F(BadInput, AByteOrderMarkAndAnyContentTypeAreAccepted) {
  EXPECT_EQ(
      send("ana", "POST", objects, "\xEF\xBB\xBF{\"path\": \"a\"}\r\n", {{"Content-Type", "text/plain"}})
          .status,
      201);
}

TEST_F(BadInput, AnOptionalFieldThatIsNullIsLeftOut) {
  const std::string body = R"({"path": "a", "attributes": null})";
  const std::string head =
      rawHead("ana", "POST", objects, "Content-Length: " + std::to_string(body.size()) + "\r\n");
  EXPECT_THAT(RawConnection(address()).send(head + body).stopSending().receiveAll(),
              HasSubstr(R"("attributes":{})"));
}

TEST_F(BadInput, AttributesKeepEveryDigitAndCharacter) {
  const std::string written =
      R"({"z": 18446744073709551616, "a": [0.10, "\"\\\n\u0001\u00e7\ud83d\udd29", null]})";
  const HttpResponse response =
      send("ana", "PATCH", objectPath(transaction, shaft), "{\"attributes\": " + written + "}");
  EXPECT_THAT(response.body, HasSubstr(R"({"a":[0.10,"\"\\\n\u0001ç🔩",null],"z":18446744073709551616})"));
}

}  // namespace
}  // namespace tranca::test
