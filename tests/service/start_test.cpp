#include <gmock/gmock.h>

#include <fstream>

#include "support/temp_folder.hpp"
#include "tranca/service/service.hpp"

namespace tranca::service {
namespace {

class Start : public testing::Test {
 protected:
  std::string adminToken() const {
    std::string token;
    std::ifstream(data / "admin.token") >> token;
    return token;
  }
  bool admits(const std::string& token) const {
    return Service(data, {}, clock).accounts().directory()->authenticate(token, clock.now()).admin;
  }

  test::TempFolder folder;
  std::filesystem::path data = folder / "new/data";
  ManualClock clock;
};

TEST_F(Start, TheFirstMakesAnAdministratorWhoseTokenOnlyTheOwnerCanRead) {
  using std::filesystem::perms;
  Service(data, {}, clock).endWaits();
  EXPECT_EQ(status(data).permissions(), perms::owner_all);
  EXPECT_EQ(status(data / "admin.token").permissions(), perms::owner_read | perms::owner_write);
  const std::string token = adminToken();
  EXPECT_TRUE(admits(token));
  EXPECT_EQ(adminToken(), token);
}

TEST_F(Start, AFirstStartThatFailedIsDoneAgain) {
  create_directories(data / "admin.token/in the way");
  EXPECT_ANY_THROW(Service(data, {}, clock));
  remove_all(data / "admin.token");
  std::ofstream(data / "admin.token") << "half a tok";
  Service(data, {}, clock).endWaits();
  EXPECT_TRUE(admits(adminToken()));
}

TEST_F(Start, ASecondServerOnTheFolderIsRefused) {
  const Service first(data, {}, clock);
  EXPECT_THAT([&] { Service(data, {}, clock); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("Another trancad")));
}

TEST_F(Start, ARefusedChangeToTheAccountsLeavesNoTrace) {
  Service service(data, {}, clock);
  const auto twice = [](AccountEditor& accounts) {
    accounts.createProject("pump");
    accounts.createProject("pump");
    return Answer{};
  };
  EXPECT_THROW(service.accounts().change(std::nullopt, twice), Error);
  service.accounts().change(std::nullopt, [](AccountEditor& /*accounts*/) { return Answer{}; });
  EXPECT_TRUE(service.accounts().directory()->projects().empty());
}

}  // namespace
}  // namespace tranca::service
