#include "tranca/workspace/reading/log.hpp"

#include <algorithm>

namespace tranca::workspace {
namespace {

// SQL tests the other fields. To test for an object, each event has to be unpacked.
constexpr std::int64_t eventsScanned = 200'000;
constexpr std::int64_t eventsScannedForAnObject = 5'000;

bool concerns(const Event& event, ObjectId object) {
  return std::ranges::count(event.objects, object) > 0 ||
         std::ranges::count(event.items, object, &GrantedItem::object) > 0 ||
         std::ranges::any_of(event.versions,
                             [&](const MovedVersion& version) { return version.id.object == object; });
}

}  // namespace

std::optional<Event> visiblePart(Access& access, Event event) {
  const auto& confidants = event.confidants;
  if (confidants.empty() ||
      std::ranges::any_of(confidants, [&](WorkspaceId id) { return access.mayRead(id); }))
    return event;
  if (event.secret) return std::nullopt;
  event.versions.clear();
  event.message.reset();
  return event;
}

Events readLog(versioning::EventStore& log, Access& access, const EventFilter& filter, std::size_t limit) {
  versioning::EventScan scan = filter.scan;
  const std::int64_t oldest = std::min(scan.after.value, INT64_MAX - 1) + 1;
  const std::int64_t newest = std::min(scan.before.value - 1, log.lastEvent().value);
  if (oldest > newest) return {.seen = scan.newestFirst ? scan.before : scan.after};

  const std::int64_t stretch =
      std::min(newest - oldest + 1, filter.object ? eventsScannedForAnObject : eventsScanned);
  Events events{.seen = EventSeq{scan.newestFirst ? newest - stretch + 1 : oldest + stretch - 1}};
  if (scan.newestFirst) {
    scan.after = EventSeq{events.seen.value - 1};
  } else {
    scan.before = EventSeq{events.seen.value + 1};
  }
  log.scan(scan, [&](Event event) {
    // Only the visible part is tested, or the filter would give the rest away.
    auto visible = visiblePart(access, std::move(event));
    if (visible && (!filter.object || concerns(*visible, *filter.object)))
      events.items.push_back(std::move(*visible));
    return events.items.size() < limit;
  });
  if (events.items.size() == limit) events.seen = events.items.back().seq;
  events.more = events.seen.value != (scan.newestFirst ? oldest : newest);
  return events;
}

}  // namespace tranca::workspace
