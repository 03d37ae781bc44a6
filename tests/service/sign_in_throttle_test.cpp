#include "tranca/service/accounts/sign_in_throttle.hpp"

#include <gtest/gtest.h>

namespace tranca::service {
namespace {

class Throttling : public testing::Test {
 protected:
  /// The seconds to wait, or 0 if the attempt may be made.
  std::int64_t attempt(const std::string& name, const std::string& address) {
    try {
      throttle.admit({name}, address);
      return 0;
    } catch (const Throttled& refusal) {
      return refusal.wait().count();
    }
  }
  bool signsIn(const std::string& address) {
    if (attempt("ana", address) != 0) return false;
    throttle.succeed({"ana"}, address);
    return true;
  }

  ManualClock clock;
  SignInThrottle throttle{clock, 5};
};

TEST_F(Throttling, SuccessesCostNothing) {
  for (int n = 0; n < 100; ++n) EXPECT_TRUE(signsIn("office"));
}

TEST_F(Throttling, AStrangerWhoNeverStopsGetsTwoGuessesAMinuteAndHoldsNobodyUp) {
  int guesses = 0;
  for (int second = 0; second < 600; ++second) {
    while (attempt("ana", "stranger") == 0) ++guesses;
    EXPECT_TRUE(signsIn("new place " + std::to_string(second)));
    clock.advance(std::chrono::seconds{1});
  }
  EXPECT_EQ(guesses, 5 + 19);
}

TEST_F(Throttling, ManyAddressesShareANamesRationButItsUserIsKnownAtHome) {
  EXPECT_TRUE(signsIn("office"));
  for (int n = 0; n < 20; ++n) EXPECT_EQ(attempt("ana", std::to_string(n)), 0);
  EXPECT_EQ(attempt("ana", "another"), 5);
  EXPECT_TRUE(signsIn("office"));
}

TEST_F(Throttling, ManyNamesShareAnAddressesRation) {
  for (int n = 0; n < 50; ++n) EXPECT_EQ(attempt(std::to_string(n), "stranger"), 0);
  EXPECT_EQ(attempt("ana", "stranger"), 3);
  clock.advance(-std::chrono::hours{1});
  EXPECT_EQ(attempt("ana", "stranger"), 3);
}

TEST_F(Throttling, AFloodFillsNoMemoryAndFreesNoGuesser) {
  while (attempt("ana", "stranger") == 0) continue;
  for (std::size_t n = 0; n < SignInThrottle::capacity / 3 + 50; ++n)
    attempt(std::to_string(n), std::to_string(n));
  EXPECT_EQ(throttle.rationsInUse(), SignInThrottle::capacity);
  EXPECT_EQ(attempt("ana", "stranger"), 30);
}

}  // namespace

}  // namespace tranca::service
