#pragma once

#include <optional>
#include <vector>

#include "tranca/model/event.hpp"
#include "tranca/workspace/access.hpp"

namespace tranca::workspace {

/// Which events to read. Absent fields match every event.
struct EventFilter {
  versioning::EventScan scan{.before = EventSeq{INT64_MAX}};
  std::optional<ObjectId> object;
};

struct Events {
  std::vector<Event> items;
  EventSeq seen;      ///< Continue beyond this; other events may lie between it and the last item.
  bool more = false;  ///< Whether the log goes on.
};

/// What the actor may see of an event.
std::optional<Event> visiblePart(Access& access, Event event);

/// Looks at a bounded stretch of the log, so it may find fewer than `limit` although there are more.
Events readLog(versioning::EventStore& log, Access& access, const EventFilter& filter, std::size_t limit);

}  // namespace tranca::workspace
