#include "tranca/workspace/kinds/long_transaction.hpp"
#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

/// A kind that a program might add: a long transaction whose every check-in must cite a change order.
class ChangeOrderTransaction : public LongTransaction {
 public:
  using LongTransaction::LongTransaction;

  CheckedIn checkIn(const CheckInOrder& order) override {
    if (!order.message.starts_with("ECO-")) refuse(ErrorCode::invalidRequest, "Cite a change order.");
    return LongTransaction::checkIn(order);
  }

  std::optional<Duration> idleLimit() const override { return 8h; }
};

class NewKind : public Office {
 protected:
  NewKind() : Office(Kinds::standard().add<ChangeOrderTransaction>("change-order")) {}
};

TEST_F(NewKind, InheritsTheRulesAndAddsItsOwn) {
  const Work ana = begin("ana", {.kind = "change-order", .checkout = {{shaft}}});
  ana.write(bolt, "M8");
  EXPECT_EQ(OUTCOME(user("bruno").derive(pump)), "lock_conflict");
  restart();
  EXPECT_EQ(OUTCOME(ana.checkIn({.message = "Thicker"})), "invalid_request");
  ana.checkIn({.message = "ECO-17"});
  EXPECT_EQ(published().read(bolt), "M8");
  pass(9h);
  EXPECT_EQ(ana.state(), TransactionState::aborted);
}

TEST_F(NewKind, AnUnknownOneIsRefusedWithTheChoices) {
  EXPECT_THAT(REFUSAL(begin("ana", {.kind = "eco"})).what(),
              HasSubstr("change-order, group, long, short, user"));
}

}  // namespace
}  // namespace tranca::workspace::scenarios
