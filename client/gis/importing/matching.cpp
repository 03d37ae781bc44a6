#include "tranca/client/gis/importing/matching.hpp"

#include <cstring>
#include <numeric>

#include "tranca/model/bytes/digest.hpp"

namespace tranca::client {
namespace {

using Comparison = int (*)(const FeaturePrint&, const FeaturePrint&);

template <Fingerprint FeaturePrint::*part>
int comparePart(const FeaturePrint& a, const FeaturePrint& b) {
  return std::memcmp(&(a.*part), &(b.*part), sizeof(Fingerprint));
}

int compareWhole(const FeaturePrint& a, const FeaturePrint& b) {
  if (const int order = comparePart<&FeaturePrint::key>(a, b)) return order;
  if (const int order = comparePart<&FeaturePrint::geometry>(a, b)) return order;
  return comparePart<&FeaturePrint::values>(a, b);
}

/// Equal ones stay in their order.
std::vector<std::size_t> placesInOrder(const FeaturePrints& prints, Comparison compare) {
  std::vector<std::size_t> places(prints.size());
  std::iota(places.begin(), places.end(), 0);
  std::stable_sort(places.begin(), places.end(),
                   [&](std::size_t a, std::size_t b) { return compare(prints[a], prints[b]) < 0; });
  return places;
}

/// Matches unmatched features that compare equal. With `unique`, only where that part of them is not empty
/// and no third one has it.
void pairUp(FeaturePrints& file, FeaturePrints& stored, Comparison compare,
            Fingerprint FeaturePrint::*unique = nullptr) {
  const auto done = [](const FeaturePrints& prints) {
    return std::ranges::all_of(prints, &FeaturePrint::matched);
  };
  if (done(file) || done(stored)) return;
  const std::vector<std::size_t> left = placesInOrder(file, compare);
  const std::vector<std::size_t> right = placesInOrder(stored, compare);
  const auto alone = [&](const FeaturePrints& prints, const std::vector<std::size_t>& places,
                         std::size_t at) {
    const auto twin = [&](std::size_t other) {
      return other < places.size() && compare(prints[places[at]], prints[places[other]]) == 0;
    };
    return prints[places[at]].*unique != Fingerprint{} && !twin(at - 1) && !twin(at + 1);
  };
  for (std::size_t l = 0, r = 0; l < left.size() && r < right.size();) {
    FeaturePrint& a = file[left[l]];
    FeaturePrint& b = stored[right[r]];
    const int order = a.matched() ? -1 : b.matched() ? 1 : compare(a, b);
    if (order == 0 && (unique == nullptr || (alone(file, left, l) && alone(stored, right, r)))) {
      a.match = right[r];
      b.match = left[l];
    }
    if (order <= 0) ++l;
    if (order >= 0) ++r;
  }
}

}  // namespace

Fingerprint fingerprintOf(std::string_view bytes) {
  Fingerprint print{};
  if (!bytes.empty()) std::memcpy(print.data(), Digest::of(bytes).bytes.data(), sizeof print);
  return print;
}

void matchByKey(FeaturePrints& file, FeaturePrints& stored) {
  pairUp(file, stored, compareWhole);
  pairUp(file, stored, comparePart<&FeaturePrint::key>);
}

void matchByContent(FeaturePrints& file, FeaturePrints& stored) {
  pairUp(file, stored, compareWhole);
  pairUp(file, stored, comparePart<&FeaturePrint::values>, &FeaturePrint::values);
  pairUp(file, stored, comparePart<&FeaturePrint::geometry>, &FeaturePrint::geometry);
}

std::optional<std::size_t> repeatedKey(const FeaturePrints& prints) {
  const std::vector<std::size_t> places = placesInOrder(prints, comparePart<&FeaturePrint::key>);
  const auto twin = std::ranges::adjacent_find(
      places, [&](std::size_t a, std::size_t b) { return prints[a].key == prints[b].key; });
  return twin == places.end() ? std::nullopt : std::optional{*std::next(twin)};
}

}  // namespace tranca::client
