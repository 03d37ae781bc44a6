#include <Poco/Net/HTTPClientSession.h>
#include <Poco/Net/HTTPRequest.h>
#include <Poco/Net/HTTPResponse.h>

#include <atomic>
#include <filesystem>
#include <string>
#include <utility>

#include "client/mock_server.hpp"
#include "town.hpp"

namespace tranca::test {
namespace {

/// Imports the roads again, as another dataset. They take two requests.
class FirstImport : public Town {
 protected:
  FirstImport() : Town(6000) {}

  void importThrough(const MockServer& mock) const { ana.with("TRANCA_URL", mock.url()).ok(command); }

  static std::string rowsOf(const User& user, const std::string& file = "again.gpkg") {
    return Editor(user, file).run("SELECT fid, name, lanes, hex(geom) FROM roads ORDER BY fid");
  }

  void postAsAna(const std::string& target, const std::string& body) {
    const std::string& url = site.server().url();
    Poco::Net::HTTPClientSession session(Poco::Net::SocketAddress(url.substr(url.rfind('/') + 1)));
    Poco::Net::HTTPRequest request("POST", target);
    request.setCredentials("Bearer", ana.token());
    request.setContentLength64(std::ssize(body));
    session.sendRequest(request) << body;
    Poco::Net::HTTPResponse response;
    session.receiveResponse(response);
    EXPECT_EQ(response.getStatus(), 200);
  }

  const Arguments command{"layer", "import", "../source.geojson", "--as", "again.gpkg", "--layer", "roads"};
};

TEST_F(FirstImport, FetchesNoFeatureAndLeavesWhatACloneWouldHave) {
  std::atomic<int> fetches = 0;
  importThrough({site.server().url(), [&](MockServer::Exchange& exchange) {
                   if (exchange.answer.find("\"wkb\"") != std::string::npos) ++fetches;
                 }});
  EXPECT_EQ(fetches, 0);
  EXPECT_THAT(ana.ok({"status", "--rescan"}), Not(HasSubstr("roads: ")));
  Editor(ana, "again.gpkg").run("UPDATE roads SET lanes = 4 WHERE fid = 5999");
  EXPECT_EQ(Editor(ana, "again.gpkg").run("SELECT seq FROM sqlite_sequence"), "999999");
  ana.ok({"commit", "-m", "Again"});
  const User other = visitor();
  EXPECT_TRUE(rowsOf(ana) == rowsOf(other));
  EXPECT_EQ(Editor(other, "again.gpkg").run("SELECT count(*), sum(lanes) FROM roads"), "6000 12002");
}

TEST_F(FirstImport, TakesInWhatAnotherProgramWroteMeanwhile) {
  bool written = false;
  importThrough({site.server().url(), [&](MockServer::Exchange& exchange) {
                   const std::size_t route = exchange.target.find("packed-features");
                   if (route == std::string::npos || std::exchange(written, true)) return;
                   postAsAna(exchange.target.substr(0, route) + "features",
                             R"({"operations": [{"op": "update", "id": 7, "properties": {"name": "new"}}]})");
                 }});
  EXPECT_EQ(Editor(ana, "again.gpkg").run("SELECT name FROM roads WHERE fid IN (7, 6000)"), "new road 6000");
}

TEST_F(FirstImport, ThatFailsLeavesNoFileAndCanBeCompleted) {
  const MockServer mock(site.server().url(), [](MockServer::Exchange& exchange) {
    if (exchange.target.find("packed-features") == std::string::npos) return;
    exchange.status = 507;
    exchange.answer = R"({"code": "storage_full", "detail": "The disk is full."})";
  });
  const Outcome outcome = ana.with("TRANCA_URL", mock.url()).run(command);
  EXPECT_NE(outcome.exitCode, 0);
  EXPECT_THAT(outcome.err, HasSubstr("Run it again"));
  EXPECT_FALSE(exists(ana.folder() / "again.gpkg"));
  EXPECT_TRUE(is_empty(ana.folder() / ".tranca/import"));
  EXPECT_THAT(ana.ok(command), HasSubstr("1000 inserted"));
  EXPECT_TRUE(rowsOf(ana) == rowsOf(ana, roads));
}

}  // namespace
}  // namespace tranca::test
