#include <fmt/core.h>

#include <fstream>

#include "api/support/fixture.hpp"
#include "support/generated_bytes.hpp"
#include "tranca/model/bytes/digest.hpp"

namespace tranca::test {
namespace {

class ContentRoutes : public ApiTest {
 protected:
  HttpResponse download(const Headers& headers = {}) const {
    return send("ana", "GET", content, "", headers);
  }

  const std::string transaction = begin("ana");
  const std::string shaft = create("ana", transaction, "shaft.step", "0123456789");
  const std::string content = objectPath(transaction, shaft, "/content");
};

TEST_F(ContentRoutes, BytesComeBackTheSameAndInert) {
  for (const std::string& bytes :
       {std::string(), std::string("<script>\r\n\0", 11), incompressibleBytes(5 << 20, 1)}) {
    const Json version = succeed("ana", "PUT", content, bytes,
                                 {{"Transfer-Encoding", "chunked"}, {"Content-Type", "text/html"}});
    EXPECT_EQ(version["content"], (Json{{"sha256", Digest::of(bytes).hex()}, {"size", bytes.size()}}));
    const HttpResponse response = download();
    EXPECT_TRUE(response.body == bytes);
    EXPECT_EQ(version["etag"], response.header("ETag"));
    EXPECT_EQ(response.header("Content-Type"), "application/octet-stream");
    EXPECT_EQ(response.header("X-Content-Type-Options"), "nosniff");
  }
}

TEST_F(ContentRoutes, ARangeGivesThatPart) {
  for (const auto& [range, bytes] :
       Headers{{"2-4", "234"}, {"7-", "789"}, {"-2", "89"}, {"8-99", "89"}, {"-99", "0123456789"}}) {
    const HttpResponse response = download({{"Range", "bytes=" + range}});
    EXPECT_EQ(response.status, 206);
    EXPECT_EQ(response.body, bytes);
    EXPECT_EQ(response.header("Content-Range"), fmt::format("bytes {}-{}/10", bytes.front(), bytes.back()));
  }
  for (const char* ignored : {"bytes=4-2", "bytes=0-1,4-5", "lines=1-2", "bytes=-"}) {
    EXPECT_EQ(download({{"Range", ignored}}).status, 200) << ignored;
  }
  const HttpResponse outside = download({{"Range", "bytes=10-"}});
  EXPECT_TRUE(refused(outside, 416, "invalid_request"));
  EXPECT_EQ(outside.header("Content-Range"), "bytes */10");
}

TEST_F(ContentRoutes, ReadsCanDependOnTheEtag) {
  const std::string old = download().header("ETag");
  EXPECT_EQ(download({{"If-None-Match", "\"other\", W/" + old}}).status, 304);
  EXPECT_EQ(download({{"Range", "bytes=0-0"}, {"If-Range", old}}).status, 206);
  succeed("ana", "PUT", content, "new");
  EXPECT_EQ(download({{"If-None-Match", old}}).body, "new");
  EXPECT_EQ(download({{"Range", "bytes=0-0"}, {"If-Range", old}}).body, "new");
  EXPECT_TRUE(refused(download({{"If-Match", old}}), 412, "precondition_failed"));
}

TEST_F(ContentRoutes, EveryWriteHonoursIfMatch) {
  const Headers stale{{"If-Match", download().header("ETag")}};
  const std::string object = objectPath(transaction, shaft);
  const Headers fresh{
      {"If-Match", succeed("ana", "PATCH", object, R"({"path": "axle.step"})", stale)["etag"]}};
  EXPECT_TRUE(refused(send("ana", "PUT", content, "lost", stale), 412, "precondition_failed"));
  EXPECT_TRUE(
      refused(send("ana", "PATCH", object, R"({"path": "lost"})", stale), 412, "precondition_failed"));
  EXPECT_TRUE(refused(send("ana", "DELETE", object, "", stale), 412, "precondition_failed"));
  EXPECT_EQ(send("ana", "PUT", content, "kept", fresh).status, 200);
}

TEST_F(ContentRoutes, AnObjectWithoutBytesHasNoneToGet) {
  const std::string bare = create("ana", transaction, "assembly");
  EXPECT_TRUE(
      refused(send("ana", "GET", objectPath(transaction, bare, "/content")), 404, "not_found", "no content"));
}

TEST_F(ContentRoutes, ALargeUploadIsRefusedBeforeItIsSent) {
  const std::string bolt = objectPath(transaction, publish("bolt.step", "M8"), "/content");
  const std::string large = "Expect: 100-continue\r\nContent-Length: 2000000000\r\n";
  EXPECT_THAT(RawConnection(address()).send(rawHead("ana", "PUT", bolt, large)).receiveThrough("}"),
              AllOf(StartsWith("HTTP/1.1 409"), HasSubstr("lock_required")));

  // Allowed, then abandoned: the trial must have taken no lock.
  EXPECT_THAT(RawConnection(address())
                  .send(rawHead("ana", "PUT", bolt + "?base=1", large))
                  .stopSending()
                  .receiveAll(),
              StartsWith("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 400"));
  EXPECT_EQ(column(get("ana", "locks"), "path"), Json({"shaft.step"}));
}

TEST_F(ContentRoutes, DamagedBytesAreNeverServed) {
  succeed("ana", "PUT", content, incompressibleBytes(100'000, 2));
  stop();
  for (const auto& pack : std::filesystem::directory_iterator(dataFolder() / "projects/1/content")) {
    std::fstream(pack.path()).seekp(50'000) << "damage";
  }
  start();
  EXPECT_TRUE(refused(download(), 500, "internal"));
}

}  // namespace
}  // namespace tranca::test
