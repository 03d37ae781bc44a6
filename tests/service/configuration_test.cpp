#include "tranca/service/configuration.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "support/temp_folder.hpp"
#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

Configuration configurationFrom(const std::string& text) {
  const test::TempFolder folder;
  std::ofstream(folder / "trancad.conf") << text;
  return Configuration::read(folder / "trancad.conf");
}

TEST(ConfigurationFile, TheSampleStatesTheDefaults) {
  const auto values = [](const Configuration& all) {
    return std::tuple(all.listen, all.maxConnections, all.connectionTimeout, all.loginLifetime, all.logLevel,
                      all.webhooks, all.projects.shortIdleLimit, all.projects.discardedKept, all.limits,
                      all.projects.maxGroupDepth, all.projects.maxAssemblyDepth);
  };
  EXPECT_EQ(values(Configuration::read(TRANCA_SAMPLE_CONFIG)), values(Configuration{}));
}

TEST(ConfigurationFile, IsReadAsWindowsEditorsSaveIt) {
  const auto read = configurationFrom("\xEF\xBB\xBFshort_idle_s=7\r\n\r\n\tdiscarded_days = 2 # brief\r\n");
  EXPECT_EQ(read.projects.shortIdleLimit, std::chrono::seconds{7});
  EXPECT_EQ(read.projects.discardedKept, std::chrono::days{2});
}

TEST(SettingSources, FlagsOverrideTheEnvironmentWhichOverridesTheFile) {
  const test::TempFolder folder;
  std::ofstream(folder / "trancad.conf") << "login_days = 1\nshort_idle_s = 1\ndiscarded_days = 1\n";
  const auto all =
      Configuration::gather({folder / "trancad.conf",
                             {"TRANCAD_SHORT_IDLE_S=2", "TRANCAD_DISCARDED_DAYS=2", "TRANCA_URL=x"},
                             {"discarded_days=3"}});
  EXPECT_EQ(all.loginLifetime, std::chrono::days{1});
  EXPECT_EQ(all.projects.shortIdleLimit, std::chrono::seconds{2});
  EXPECT_EQ(all.projects.discardedKept, std::chrono::days{3});
}

TEST(SettingSources, AFaultIsNamedWithItsSource) {
  const std::vector<std::pair<SettingSources, std::string>> faults{
      {{.environment = {"TRANCAD_LOGLEVEL=info"}}, "TRANCAD_LOGLEVEL: `loglevel` is not a setting"},
      {{.environment = {"TRANCAD_LOG_LEVEL=loud"}, .flags = {"log_level=info"}},
       "TRANCAD_LOG_LEVEL: \"loud\" is none of: error, warning, info, debug"},
      {{.flags = {"login_days="}}, "The command line: \"\" is not a whole number"},
      {{.flags = {"login_days=1#"}}, "Correct `login_days`"},
      {{.flags = {"login_days"}}, "--set key=value"},
      {{.flags = {"listen=7420"}}, "is not HOST:PORT"},
      {{.flags = {"listen=localhost:70000"}}, "is not HOST:PORT"},
      {{.flags = {"webhook_allow=https://*.example.com"}}, "without a wildcard. Correct `webhook_allow`"},
      {{.flags = {"login_days=1", "login_days=2"}}, "set twice"}};
  for (const auto& fault : faults) {
    EXPECT_THAT([&] { Configuration::gather(fault.first); },
                testing::ThrowsMessage<Error>(testing::HasSubstr(fault.second)));
  }
}

TEST(ConfigurationFile, AFaultIsNamedWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"\nshort_idle = 7", "line 2: `short_idle` is not a setting"},
      {"short_idle_s = 5m", "line 1: \"5m\" is not a whole number"},
      {"discarded_days = 0", "\"0\" is not a whole number"},
      {"listen", "key = value"},
      {"login_days = 1\nlogin_days = 2", "set twice"}};
  for (const auto& fault : faults) {
    EXPECT_THAT([&] { configurationFrom(fault.first); },
                testing::ThrowsMessage<Error>(testing::HasSubstr(fault.second)));
  }
  EXPECT_THROW(Configuration::read(test::TempFolder() / "missing.conf"), Error);
}

}  // namespace
}  // namespace tranca::service
