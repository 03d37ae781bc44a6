#include "tranca/workspace/environments/environment_lens.hpp"

#include <algorithm>
#include <tuple>

#include "tranca/workspace/view/past.hpp"

namespace tranca::workspace {
namespace {

// A look-up by path wants one head and a clone all of them, so the stretches start short and grow.
constexpr std::size_t shortestStretch = 4;
constexpr std::size_t longestStretch = 4096;

versioning::PathPosition pathPositionOf(const Head& head) { return {head.key.value(), head.object()}; }

bool precedesByPath(const Head& a, const Head& b) {
  return std::tie(a.key, a.version) < std::tie(b.key, b.version);
}

}  // namespace

std::string EnvironmentLens::title() const { return "Environment '" + resolver_.name() + "'"; }

// An entry or a past commit can lead to a version that has been removed since.
bool EnvironmentLens::retains(const versioning::Placement& placement) const {
  return wasEverPublic(placement);
}

// Merges what all the sources have, and keeps of that what the environment chooses.
void EnvironmentLens::scan(const versioning::PathPosition& first,
                           const versioning::HeadStore::Visitor& visit) const {
  std::optional<versioning::PathPosition> next = first;
  for (std::size_t length = shortestStretch; next; length = std::min(2 * length, longestStretch)) {
    const Stretch stretch = stretchFrom(*next, length);
    for (const Head& candidate : stretch.candidates) {
      const auto chosen = head(candidate.object());
      if (chosen && !chosen->deleted() && chosen->version == candidate.version && !visit(*chosen)) return;
    }
    next = stretch.end;
  }
}

EnvironmentLens::Stretch EnvironmentLens::stretchFrom(const versioning::PathPosition& first,
                                                      std::size_t length) const {
  Stretch stretch;
  auto& candidates = stretch.candidates;
  // The first head that a source holds back ends the stretch for all of them.
  const auto gather = [&](const Head& head, std::size_t& taken) {
    const auto position = pathPositionOf(head);
    if (stretch.end && position >= *stretch.end) return false;
    if (taken++ >= length && position > first) {
      stretch.end = position;
      return false;
    }
    candidates.push_back(head);
    return true;
  };
  for (const View* source : resolver_.sources()) {
    std::size_t taken = 0;
    source->visit("", first, View::Match::prefix, [&](const Head& head) { return gather(head, taken); });
  }
  const auto& direct = directHeads();
  auto entry = std::ranges::lower_bound(direct, first, {}, pathPositionOf);
  for (std::size_t taken = 0; entry != direct.end() && gather(*entry, taken);) ++entry;

  std::erase_if(candidates,
                [&](const Head& head) { return stretch.end && pathPositionOf(head) >= *stretch.end; });
  std::ranges::sort(candidates, precedesByPath);
  candidates.erase(std::ranges::unique(candidates, {}, &Head::version).begin(), candidates.end());
  return stretch;
}

const std::vector<Head>& EnvironmentLens::directHeads() const {
  if (!direct_) {
    direct_ = resolver_.directHeads();
    std::ranges::sort(*direct_, precedesByPath);
  }
  return *direct_;
}

}  // namespace tranca::workspace
