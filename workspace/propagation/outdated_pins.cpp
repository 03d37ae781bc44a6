#include "tranca/workspace/propagation/outdated_pins.hpp"

#include "tranca/workspace/reading/paging.hpp"

namespace tranca::workspace {

Page<OutdatedPin> outdatedPins(const View& view, ObjectId part, const PageRequest& page) {
  const VersionNumber current = view.current(part).id.number;
  std::vector<OutdatedPin> pins;
  for (const auto& [user, pinned] : view.store().versions.referrers(part)) {
    if (pinned && *pinned < current && view.isCurrent(user.id))
      pins.push_back({user.id, view.store().versions.pathOf(user.id), *pinned, current});
  }
  return pageOfAll(
      std::move(pins), page,
      [](const OutdatedPin& pin) {
        return Position{pin.assembly.object.value, pin.pinned.value};
      },
      [](const OutdatedPin& pin) { return pin; });
}

}  // namespace tranca::workspace
