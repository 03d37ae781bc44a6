#include "tranca/model/audit/view_order.hpp"

#include <algorithm>
#include <array>

namespace tranca::audit {
namespace {

/// A set of the transactions under test, by their places among those.
using Places = unsigned;

constexpr Places only(std::size_t place) { return 1U << place; }

/// What a serial order must be like. Whether a transaction may come next depends only on which ones came
/// before it, and not on their order, so the search visits each set once.
class ViewSearch {
 public:
  explicit ViewSearch(const History& history) : data_(history.data) {
    const auto aborted = history.aborted();
    std::vector<std::size_t> places(aborted.size());
    for (Node node = 0; node < aborted.size(); ++node) {
      places[node] = nodes_.size();
      if (!aborted[node]) nodes_.push_back(node);
    }
    for (const Operation& each : history.operations) {
      if (each.action == Action::write && !aborted[each.node])
        data_[each.datum].writers |= only(places[each.node]);
    }
    for (const Operation& each : history.operations) {
      if (each.ends() || aborted[each.node]) continue;
      each.action == Action::read ? read(places[each.node], data_[each.datum])
                                  : write(places[each.node], data_[each.datum]);
    }
    for (const Trail& trail : data_) {
      if (trail.last) after_.at(*trail.last) |= trail.writers & ~only(*trail.last);
    }
  }

  std::optional<std::vector<Node>> run() {
    deadEnds_.resize(only(nodes_.size()));
    return possible_ && complete(0) ? std::optional(order_) : std::nullopt;
  }

 private:
  /// Of one datum.
  struct Trail {
    Places writers = 0;  ///< In the whole history. The rest is as far as it has been read.
    Places written = 0;
    Places readFrom = 0;
    std::optional<std::size_t> last;
  };

  void read(std::size_t reader, Trail& trail) {
    if (trail.last == reader) return;
    // In a serial order it would see its own write.
    if ((trail.written & only(reader)) != 0) possible_ = false;
    if (trail.last) {
      after_.at(reader) |= only(*trail.last);
      trail.readFrom |= only(*trail.last);
    }
    for (std::size_t other = 0; other < nodes_.size(); ++other) {
      if (other == reader || other == trail.last || (trail.writers & only(other)) == 0) continue;
      (trail.last ? notBetween_.at(other).at(*trail.last) : after_.at(other)) |= only(reader);
    }
  }

  void write(std::size_t writer, Trail& trail) {
    // In a serial order, others see only a transaction's last write.
    if ((trail.readFrom & only(writer)) != 0) possible_ = false;
    trail.written |= only(writer);
    trail.last = writer;
  }

  bool mayFollow(Places placed, std::size_t next) const {
    if ((placed & only(next)) != 0 || (after_.at(next) & ~placed) != 0) return false;
    for (std::size_t source = 0; source < nodes_.size(); ++source) {
      if ((placed & only(source)) != 0 && (notBetween_.at(next).at(source) & ~placed) != 0) return false;
    }
    return true;
  }

  bool complete(Places placed) {
    if (order_.size() == nodes_.size()) return true;
    if (deadEnds_[placed]) return false;
    for (std::size_t next = 0; next < nodes_.size(); ++next) {
      if (!mayFollow(placed, next)) continue;
      order_.push_back(nodes_[next]);
      if (complete(placed | only(next))) return true;
      order_.pop_back();
    }
    deadEnds_[placed] = true;
    return false;
  }

  using ForEach = std::array<Places, mostForViewTest>;

  std::vector<Node> nodes_;
  std::vector<Trail> data_;
  bool possible_ = true;
  ForEach after_{};  ///< Those that each must come after.
  /// [writer][source]: those that read from the source what the writer would overwrite.
  std::array<ForEach, mostForViewTest> notBetween_{};
  std::vector<bool> deadEnds_;
  std::vector<Node> order_;
};

}  // namespace

bool suitsViewTest(const History& history) {
  const auto aborted = history.aborted();
  return static_cast<std::size_t>(std::count(aborted.begin(), aborted.end(), false)) <= mostForViewTest &&
         std::ranges::count(history.operations, Action::writePart, &Operation::action) == 0;
}

std::optional<std::vector<Node>> viewOrderOf(const History& history) { return ViewSearch(history).run(); }

}  // namespace tranca::audit
