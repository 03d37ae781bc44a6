#include <regex>
#include <sstream>

#include "api/support/fixture.hpp"
#include "monitoring/eventually.hpp"
#include "tranca/service/monitoring/health.hpp"

namespace tranca::test {
namespace {

class Monitoring : public ApiTest {
 protected:
  /// A request is counted just after its answer.
  bool shows(const std::string& sample) const {
    return comesTrue([&] {
      return send("admin", "GET", "/metrics").body.find('\n' + sample + '\n') != std::string::npos;
    });
  }
};

TEST_F(Monitoring, MetricsCountRequestsConnectionsAndTransactions) {
  begin("ana");
  post("ana", transactionPath(begin("ana"), "/abort"));
  send("", "GET", "/v1/me");
  get("ana", "/v1/me");
  fetch(address(), {"GET", "/v1/nowhere"});
  RawConnection(address()).send("nonsense\r\n\r\n").receiveAll();
  const RawConnection idle(address());
  for (const char* sample :
       {R"(tranca_requests_total{route="getMe",status="200"} 1)",
        R"(tranca_requests_total{route="getMe",status="401"} 1)",
        R"(tranca_requests_total{route="none",status="400"} 1)",
        R"(tranca_requests_total{route="none",status="404"} 1)",
        R"(tranca_request_duration_seconds_bucket{route="getMe",le="60"} 2)",
        R"(tranca_request_duration_seconds_bucket{route="getMe",le="+Inf"} 2)",
        R"(tranca_request_duration_seconds_count{route="getMe"} 2)",
        R"(tranca_active_transactions{project="pump"} 1)", "tranca_open_connections 2", "tranca_healthy 1"})
    EXPECT_TRUE(shows(sample)) << sample;
}

TEST_F(Monitoring, EachSampleFollowsItsFamilysType) {
  const std::string text = send("admin", "GET", "/metrics").body;
  EXPECT_THAT(text, testing::ContainsRegex("\ntranca_disk_free_bytes [1-9]"));
  const std::regex type(R"(# TYPE (\w+) (counter|gauge|histogram))");
  const std::regex sample(R"((\w+?)(_bucket|_sum|_count)?(\{\w+="[^"]*"(,\w+="[^"]*")*\})? [-+.e0-9]+)");
  std::istringstream lines(text);
  std::string family;
  for (std::string line; std::getline(lines, line);) {
    std::smatch parts;
    if (std::regex_match(line, parts, type)) {
      family = parts[1];
    } else if (!line.starts_with("# HELP ")) {
      ASSERT_TRUE(std::regex_match(line, parts, sample)) << line;
      EXPECT_EQ(parts[1], family);
    }
  }
}

TEST_F(Monitoring, HealthFollowsTheDataFolder) {
  const auto health = [&] {
    clock.advance(service::Health::shelfLife);
    return send("", "GET", "/healthz");
  };
  EXPECT_EQ(health().status, 200);
  const std::filesystem::path away = dataFolder().string() + ".away";
  rename(dataFolder(), away);
  EXPECT_TRUE(refused(health(), 503, "internal", "cannot use its data folder"));
  EXPECT_THAT(health().body, Not(HasSubstr(dataFolder().string())));
  EXPECT_TRUE(shows("tranca_healthy 0"));
  rename(away, dataFolder());
  EXPECT_EQ(health().status, 200);
  create_symlink("/dev/full", dataFolder() / "health.probe");
  EXPECT_TRUE(refused(health(), 503, "storage_full"));
  EXPECT_EQ(health().status, 200);
}

}  // namespace
}  // namespace tranca::test
