#include "tranca/api/ogc/box_filter.hpp"

#include <charconv>
#include <cmath>

#include "tranca/api/gis/geojson.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr int roundsToFillAPage = 8;

/// The numbers between commas; none if anything else is there.
std::vector<double> numbersIn(std::string_view text) {
  std::vector<double> numbers;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(',');
    const std::string_view digits = text.substr(0, end);
    double number = NAN;
    const char* last = digits.data() + digits.size();
    if (std::from_chars(digits.data(), last, number).ptr != last || !std::isfinite(number)) return {};
    numbers.push_back(number);
  }
  return numbers;
}

std::vector<Box> splitAtAntimeridian(const Box& box) {
  if (box.west <= box.east) return {box};
  return {{box.west, box.south, std::max(box.west, 180.0), box.north},
          {std::min(box.east, -180.0), box.south, box.east, box.north}};
}

/// Transformed bounds come from samples along the edges, and can fall a little short.
Box withMargin(const Box& box) {
  const double size = std::max(box.east - box.west, box.north - box.south);
  const double margin = size / 100 + (std::abs(box.west) + std::abs(box.south) + 1) * 1e-7;
  return {box.west - margin, box.south - margin, box.east + margin, box.north + margin};
}

Box commonPart(const Box& a, const Box& b) {
  return {std::max(a.west, b.west), std::max(a.south, b.south), std::min(a.east, b.east),
          std::min(a.north, b.north)};
}

}  // namespace

BoxFilter::BoxFilter(std::string_view sides, const Projection& projection)
    : projection_(projection), outward_(projection.outward()) {
  const auto numbers = numbersIn(sides);
  if (numbers.size() == 4 || numbers.size() == 6) {
    const std::size_t upper = numbers.size() / 2;
    const std::size_t x = projection.northFirst ? 1 : 0;
    const Box box{numbers[x], numbers[1 - x], numbers[upper + x], numbers[upper + 1 - x]};
    if (box.south <= box.north && (box.west <= box.east || projection.degrees))
      boxes_ = splitAtAntimeridian(box);
  }
  if (!boxes_.empty()) return;
  refuse(ErrorCode::invalidRequest, "The query parameter `bbox` must be four numbers, in the order {}.",
         projection.northFirst ? "SOUTH,WEST,NORTH,EAST" : "WEST,SOUTH,EAST,NORTH");
}

// A projection turns far-off places into nonsense, so only the part of the box over the layer is transformed.
std::optional<Box> BoxFilter::candidates(const Box& extent) const {
  if (outward_.identity()) return around(boxes_.front(), boxes_.back());
  const auto covered = outward_(extent);
  if (!covered) return extent;
  const Transformation inward = projection_.inward();
  std::optional<Box> result;
  for (const Box& part : splitAtAntimeridian(*covered)) {
    for (const Box& box : boxes_) {
      if (!box.meets(withMargin(part))) continue;
      const auto image = box.contains(part) ? std::nullopt : inward(commonPart(box, withMargin(part)));
      if (!image || image->west > image->east) return extent;
      result = around(result, withMargin(*image));
    }
  }
  return result;
}

bool BoxFilter::admits(const Geometry& geometry) const {
  if (outward_.identity() && boxes_.size() == 1) return true;
  const auto image = outward_(linearised(geometry));
  return image && std::ranges::any_of(boxes_, [&](const Box& box) { return image->meets(box); });
}

Page<FeatureVersion> BoxFilter::select(const workspace::DatasetReader& dataset, const Layer& layer,
                                       PageRequest page) const {
  if (!layer.schema.geometry) return dataset.features(layer.name, {}, page);
  const auto box = layer.extent ? candidates(*layer.extent) : std::nullopt;
  Page<FeatureVersion> found;
  for (int round = 1; box; ++round) {
    auto proposed = dataset.features(layer.name, {.box = box}, page);
    // A page that came back short was cut by its bytes, and is not to be filled up.
    const bool cut = proposed.items.size() < page.limit;
    for (FeatureVersion& feature : proposed.items) {
      if (!admits(feature.state.geometry)) continue;
      found.items.push_back(std::move(feature));
      --page.limit;
    }
    found.next = proposed.next;
    if (!found.next || page.limit == 0 || (!found.items.empty() && (cut || round >= roundsToFillAPage)))
      break;
    page.cursor = *found.next;
  }
  return found;
}

}  // namespace tranca::api
