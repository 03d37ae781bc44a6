#include "tranca/model/gis/plain_wkb.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "tranca/model/gis/geometry.hpp"

namespace tranca {
namespace {

/// Each step takes its bytes from the front, and returns whether they were plain.
class PlainWkbWalk {
 public:
  explicit PlainWkbWalk(std::string_view wkb) : rest_(wkb) {}

  std::optional<Box> envelope() { return takeWhole() && rest_.empty() ? std::optional{box_} : std::nullopt; }

 private:
  bool takeWhole() {
    // The kind, plus 1000 for Z and 2000 for M.
    const std::uint32_t code = takeCode();
    if (code >= 4000) return false;
    vertexBytes_ = sizeof(double) * (2 + code / 1000 % 2 + code / 2000);
    const auto kind = static_cast<GeometryKind>(code % 1000);
    if (kind < GeometryKind::multiPoint || kind > GeometryKind::multiPolygon) return takeSingle(code);
    const std::uint32_t part = code - 3;
    return takeSeveral([&] { return takeCode() == part && takeSingle(part); });
  }

  bool takeSingle(std::uint32_t code) {
    const auto takeLine = [&] { return takeSeveral([&] { return takeVertex(); }); };
    const auto kind = static_cast<GeometryKind>(code % 1000);
    if (kind == GeometryKind::point) return takeVertex();
    if (kind == GeometryKind::lineString) return takeLine();
    return kind == GeometryKind::polygon && takeSeveral(takeLine);
  }

  template <class Take>
  bool takeSeveral(const Take& takeOne) {
    const std::uint32_t count = takeWord();
    for (std::uint32_t index = 0; index < count; ++index) {
      if (!takeOne()) return false;
    }
    return count > 0;
  }

  bool takeVertex() {
    if (rest_.size() < vertexBytes_) return false;
    std::array<double, 2> position{};
    std::memcpy(position.data(), rest_.data(), sizeof position);
    rest_.remove_prefix(vertexBytes_);
    const auto [x, y] = position;
    box_ = {std::min(box_.west, x), std::min(box_.south, y), std::max(box_.east, x), std::max(box_.north, y)};
    return std::isfinite(x) && std::isfinite(y);
  }

  // These two give 0, which is no plain kind and no plain count, for bytes that they cannot read.
  std::uint32_t takeCode() {
    if (!rest_.starts_with('\1')) return 0;
    rest_.remove_prefix(1);
    return takeWord();
  }

  std::uint32_t takeWord() {
    std::uint32_t word = 0;
    if (rest_.size() < sizeof word) return 0;
    std::memcpy(&word, rest_.data(), sizeof word);
    rest_.remove_prefix(sizeof word);
    return word;
  }

  std::string_view rest_;
  std::size_t vertexBytes_ = 0;
  Box box_{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
};

}  // namespace

std::optional<Box> envelopeOfPlainWkb(std::string_view wkb) { return PlainWkbWalk(wkb).envelope(); }

}  // namespace tranca
