#include "simulation/features/atlas.hpp"

#include <cstring>

#include "tranca/workspace/gis/dataset_reader.hpp"

namespace tranca::workspace::simulation {

Geometry Road::geometry() const {
  const std::array<double, 4> ends{1.0 * x, 1.0 * y, 1.0 * (x + dx * length), 1.0 * (y + dy * length)};
  const std::string header =
      length == 0 ? std::string("\1\1\0\0\0", 5) : std::string("\1\2\0\0\0\2\0\0\0", 9);
  return Geometry::fromWkb(header +
                           std::string(reinterpret_cast<const char*>(ends.data()), length == 0 ? 16 : 32));
}

Road Road::of(const FeatureVersion& version) {
  const std::string& wkb = version.state.geometry.wkb();
  const bool point = wkb.size() == 21;
  std::array<double, 4> ends{};
  std::memcpy(ends.data(), wkb.data() + (point ? 5 : 9), point ? 16 : 32);
  Road road{.x = static_cast<int>(ends[0]),
            .y = static_cast<int>(ends[1]),
            .mark = std::get<std::int64_t>(version.state.values.at(0)),
            .number = version.number,
            .overlay = version.heldAs != HeldAs::own};
  if (point) return road;
  const int width = static_cast<int>(ends[2]) - road.x;
  const int height = static_cast<int>(ends[3]) - road.y;
  road.length = std::max(std::abs(width), std::abs(height));
  road.dx = width / road.length;
  road.dy = height / road.length;
  return road;
}

bool Road::meets(const Box& box) const {
  for (int step = 0; step <= length; ++step) {
    const double east = x + dx * step;
    const double north = y + dy * step;
    if (box.west <= east && east <= box.east && box.south <= north && north <= box.north) return true;
  }
  return false;
}

Roads roadsOf(const DatasetReader& dataset, const FeatureFilter& filter) {
  Roads roads;
  for (PageRequest request{.limit = 9};;) {
    const auto page = dataset.features(roadsLayer, filter, request);
    for (const FeatureVersion& version : page.items) roads[version.id] = Road::of(version);
    if (!page.next) return roads;
    request.cursor = *page.next;
  }
}

Atlas::Atlas(versioning::Database& database, ObjectId dataset) {
  Store store(database);
  const auto read = [&](WorkspaceId workspace, View::Overlays overlays) {
    const View view(store, workspace, overlays);
    return roadsOf({view, view.current(dataset)});
  };
  shown[publicWorkspace] = beneath[publicWorkspace] = read(publicWorkspace, View::Overlays::hidden);
  for (const TransactionId id : store.transactions.active()) {
    const TransactionRecord record = store.transactions.get(id);
    parents[id] = workspaceOf(record.parent);
    if (record.shared) groups.insert(id);
    if (!store.loans.takenBy(id).empty()) borrowers.insert(id);
    beneath[workspaceOf(id)] = read(workspaceOf(id), View::Overlays::hidden);
    shown[workspaceOf(id)] =
        record.shared ? beneath[workspaceOf(id)] : read(workspaceOf(id), View::Overlays::shown);
  }
  readClaims(store, dataset);
}

void Atlas::readClaims(Store& store, ObjectId dataset) {
  for (const auto& lock : store.locks.all()) claims.push_back({lock.terms.holder, lock.terms.mode});
  for (const auto& [id, parent] : parents) {
    for (const auto& lock : store.regionLocks.heldBy(id, dataset))
      claims.push_back({id, lock.terms.mode, lock.region});
  }
  for (const auto& changeset : store.changesets.pendingOf(dataset)) {
    if (changeset.heldAs == HeldAs::copy) continue;
    const TransactionId holder = changeset.lender.value_or(transactionOf(changeset.workspace));
    DEMAND(parents.contains(holder), "T4: {} has ended, and has changes", toString(holder));
    if (store.layers.hasSchemas(changeset.changeset, changeset.began))
      claims.push_back({holder, Mode::derive, {{roadsLayer}}});
    for (const auto& row : store.features.rowsIn(changeset)) {
      if (row.revision <= changeset.began) continue;
      claims.push_back({holder, Mode::derive, {{roadsLayer, {}, row.id}}});
      Pending& version = pending.emplace_back(Pending{holder, row.id, {}, changeset.overlay()});
      if (!row.deleted())
        version.road = Road::of({.number = row.number, .state = store.features.stateOf(row.row)});
    }
  }
}

bool Atlas::contains(TransactionId outer, TransactionId inner) const {
  return outer == inner ||
         (parents.at(inner) != publicWorkspace && contains(outer, transactionOf(parents.at(inner))));
}

bool Atlas::touches(TransactionId viewer, FeatureId id, const Box& box) const {
  const Roads& seen = beneath.at(workspaceOf(viewer));
  if (seen.contains(id) && seen.at(id).meets(box)) return true;
  return std::ranges::any_of(pending, [&](const Pending& version) {
    return version.id == id && (version.borrowed || !contains(version.holder, viewer)) && version.road &&
           version.road->meets(box);
  });
}

bool Atlas::conflict(const Claimed& a, const Claimed& b) const {
  if (related(a.holder, b.holder) || (a.mode != Mode::derive && b.mode != Mode::derive)) return false;
  if (!a.region || !b.region || a.region->wholeLayer() || b.region->wholeLayer()) return true;
  if (a.region->feature && b.region->feature) return a.region->feature == b.region->feature;
  if (a.region->feature) return touches(b.holder, *a.region->feature, *b.region->area);
  if (b.region->feature) return touches(a.holder, *b.region->feature, *a.region->area);
  const Box& x = *a.region->area;
  const Box& y = *b.region->area;
  return std::min(x.east, y.east) > std::max(x.west, y.west) &&
         std::min(x.north, y.north) > std::max(x.south, y.south);
}

}  // namespace tranca::workspace::simulation
