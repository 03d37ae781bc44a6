#include <map>
#include <sstream>
#include <string>

#include "api/support/http_client.hpp"
#include "client/gearbox.hpp"
#include "client/transcript.hpp"

namespace tranca::test {
namespace {

/// The manual edits files with echo, which would make a STEP file unreadable.
class Walkthrough : public Gearbox {
 protected:
  Walkthrough() : Gearbox("gearbox.scad", "parts/shaft.scad", "parts/bolt.scad") {}

  /// Sends `METHOD PATH BODY` with Bruno's token. The page shows the answer's status.
  std::string request(const std::string& line) {
    HttpRequest sent{
        .headers = {{"Authorization", "Bearer " + bruno.token()}, {"Content-Type", "application/json"}}};
    std::istringstream words(line);
    std::getline(words >> sent.method >> sent.target >> std::ws, sent.body);
    sent.target = "/v1/projects/gearbox" + sent.target;
    const std::string& url = site.server().url();
    const HttpResponse answer = fetch(url.substr(url.find("//") + 2), sent);
    return std::to_string(answer.status) + (answer.status < 400 ? "" : ' ' + answer.body) + '\n';
  }

  void follow(const std::string& page) {
    const std::map<std::string, User> users{
        {"ana", ana}, {"bruno", bruno}, {"admin", site.admin().with("TRANCA_PROJECT", "gearbox")}};
    const auto shown = commandsShownIn(readFile(TRANCA_DOCS "/" + page));
    ASSERT_GT(shown.size(), 20U);
    for (const auto& [user, command, output] : shown) {
      if (user == "api") {
        EXPECT_EQ(request(command), output) << user << "$ " << command;
        continue;
      }
      const Outcome outcome = Process(inShell(users.at(user), command)).wait();
      EXPECT_EQ(withoutTimes(outcome.out), withoutTimes(output)) << user << "$ " << command;
      EXPECT_EQ(outcome.exitCode, output.find("tranca: ") == std::string::npos ? 0 : 1) << command;
    }
  }
};

TEST_F(Walkthrough, CooperationGoesAsTheManualShows) { follow("cooperation.md"); }

TEST_F(Walkthrough, SteeringGoesAsTheManualShows) { follow("steering.md"); }

}  // namespace
}  // namespace tranca::test
