// Holds the audit against the definitions, read literally: every pair of operations, and every serial order.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <random>
#include <set>

#include "tranca/model/audit/verdict.hpp"

namespace tranca::audit {
namespace {

using Order = std::vector<Node>;

class BruteForce {
 public:
  explicit BruteForce(const History& history) : all_(history.operations) {
    for (Node node = 0; node < history.numbers.size(); ++node) {
      if (placeOf(Action::abort, node) == all_.size()) counted_.push_back(node);
    }
    for (std::size_t place = 0; place < all_.size(); ++place) {
      if (!all_[place].ends() && std::ranges::count(counted_, all_[place].node) > 0) kept_.push_back(place);
    }
    for (const std::size_t a : kept_) {
      for (const std::size_t b : kept_) {
        const bool clash = all_[a].action != all_[b].action || all_[a].action == Action::write;
        if (a < b && clash && shareDatum(a, b)) precedes.emplace(all_[a].node, all_[b].node);
      }
    }
  }

  std::optional<Order> firstOrder(bool (BruteForce::*fits)(const Order&) const) const {
    Order order = counted_;
    do {
      if ((this->*fits)(order)) return order;
    } while (std::next_permutation(order.begin(), order.end()));
    return std::nullopt;
  }

  bool keepsConflicts(const Order& order) const {
    return std::ranges::all_of(precedes, [&](const auto& pair) {
      return std::ranges::find(order, pair.first) < std::ranges::find(order, pair.second);
    });
  }

  bool keepsView(const Order& order) const {
    std::vector<std::size_t> serial;
    for (const Node node : order) {
      for (const std::size_t place : kept_) {
        if (all_[place].node == node) serial.push_back(place);
      }
    }
    return viewOf(serial) == viewOf(kept_);
  }

  bool recoverable() const {
    return everyPair([&](std::size_t write, std::size_t read) {
      return !readsFrom(write, read) || commitOf(read) == all_.size() || commitOf(write) < commitOf(read);
    });
  }

  bool cascadeless() const {
    return everyPair([&](std::size_t write, std::size_t read) {
      return !readsFrom(write, read) || commitOf(write) < read;
    });
  }

  bool strict() const {
    return everyPair([&](std::size_t write, std::size_t later) {
      return commitOf(write) < later || abortOf(write) < later;
    });
  }

  std::set<std::pair<Node, Node>> precedes;

 private:
  std::size_t placeOf(Action end, Node node) const {
    std::size_t place = 0;
    while (place < all_.size() && (all_[place].action != end || all_[place].node != node)) ++place;
    return place;
  }
  std::size_t commitOf(std::size_t place) const { return placeOf(Action::commit, all_[place].node); }
  std::size_t abortOf(std::size_t place) const { return placeOf(Action::abort, all_[place].node); }
  bool shareDatum(std::size_t a, std::size_t b) const {
    return !all_[b].ends() && all_[a].datum == all_[b].datum && all_[a].node != all_[b].node;
  }

  /// Of a write, and a later access to its datum by someone else.
  template <class Holds>
  bool everyPair(Holds holds) const {
    for (std::size_t later = 0; later < all_.size(); ++later) {
      for (std::size_t write = 0; write < later; ++write) {
        if (all_[write].action == Action::write && shareDatum(write, later) && !holds(write, later))
          return false;
      }
    }
    return true;
  }

  bool readsFrom(std::size_t write, std::size_t read) const {
    for (std::size_t between = write + 1; between < read; ++between) {
      const Operation& other = all_[between];
      if (other.action == Action::write && other.datum == all_[read].datum && abortOf(between) > read)
        return false;
    }
    return all_[read].action == Action::read && abortOf(write) > read;
  }

  /// The write that each read sees, and the last of each datum.
  using View = std::pair<std::map<std::size_t, std::size_t>, std::map<Datum, std::size_t>>;

  View viewOf(const std::vector<std::size_t>& places) const {
    View view;
    auto& [seen, last] = view;
    for (const std::size_t place : places) {
      const Datum datum = all_[place].datum;
      if (all_[place].action == Action::write) {
        last[datum] = place;
      } else if (last.contains(datum)) {
        seen[place] = last[datum];
      }
    }
    return view;
  }

  std::vector<Operation> all_;
  Order counted_;
  std::vector<std::size_t> kept_;  ///< The places of their reads and writes.
};

/// Takes only the engine's raw numbers, which are the same in every standard library.
History randomHistory(unsigned seed, const std::vector<Action>& accesses) {
  std::mt19937 random(seed);
  History history{.data = 1 + random() % 3};
  Order active;
  for (Node count = 2 + static_cast<Node>(random() % 4); active.size() < count;) {
    active.push_back(static_cast<Node>(active.size()));
    history.numbers.push_back(active.back());
  }
  for (auto left = 3 + random() % 12; left > 0 && !active.empty(); --left) {
    const Node node = active[random() % active.size()];
    Action action = accesses[random() % accesses.size()];
    if (random() % 4 == 0) action = random() % 3 == 0 ? Action::abort : Action::commit;
    history.operations.push_back({action, node, static_cast<Datum>(random() % history.data)});
    if (history.operations.back().ends()) std::erase(active, node);
  }
  return history;
}

void expectSameConflicts(const Verdict& verdict, const BruteForce& expected) {
  EXPECT_EQ(verdict.serialOrder, expected.firstOrder(&BruteForce::keepsConflicts));
  const Order& cycle = verdict.cycle;
  EXPECT_EQ(cycle.empty(), verdict.conflictSerializable());
  EXPECT_EQ(std::set(cycle.begin(), cycle.end()).size(), cycle.size());
  for (std::size_t index = 0; index < cycle.size(); ++index)
    EXPECT_TRUE(expected.precedes.contains({cycle[index], cycle[(index + 1) % cycle.size()]}));
}

TEST(AuditByBruteForce, H1_H2_H3_AgreesOnRandomSchedules) {
  std::set<std::array<bool, 5>> kinds;
  for (unsigned seed = 0; seed < 5000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const History history = randomHistory(seed, {Action::read, Action::write, Action::write});
    const Verdict verdict = classify(history, PrecedenceGraph(history));
    const BruteForce expected(history);
    expectSameConflicts(verdict, expected);
    const auto viewOrder = expected.firstOrder(&BruteForce::keepsView);
    EXPECT_EQ(verdict.viewSerializable, viewOrder.has_value());
    EXPECT_EQ(verdict.viewOrder, verdict.serialOrder ? std::nullopt : viewOrder);
    EXPECT_EQ(verdict.recoverable(), expected.recoverable());
    EXPECT_EQ(verdict.cascadeless(), expected.cascadeless());
    EXPECT_EQ(verdict.strict(), expected.strict());
    kinds.insert({verdict.conflictSerializable(), viewOrder.has_value(), verdict.recoverable(),
                  verdict.cascadeless(), verdict.strict()});
  }
  EXPECT_GE(kinds.size(), 11U) << "There are three degrees of serializability, and four of strictness.";
}

TEST(AuditByBruteForce, H6_AgreesWhereWritesOfPartsDoNotConflict) {
  int junctions = 0;
  for (unsigned seed = 0; seed < 30'000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const History history = randomHistory(
        seed, {Action::read, Action::read, Action::writePart, Action::writePart, Action::write});
    const PrecedenceGraph graph(history);
    expectSameConflicts(classify(history, graph), BruteForce(history));
    EXPECT_LE(graph.edges().size(), 2 * history.operations.size());
    if (graph.size() > history.numbers.size()) ++junctions;
  }
  EXPECT_GT(junctions, 10);
}

}  // namespace
}  // namespace tranca::audit
