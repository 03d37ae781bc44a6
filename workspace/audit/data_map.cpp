#include "tranca/workspace/audit/data_map.hpp"

#include <set>

#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {
namespace {

/// Adds the commits that changed a feature while it met the box, or moved it there.
void addCommitsMeeting(versioning::FeatureStore& features, versioning::LayerId layer, FeatureId id,
                       const Box& box, std::set<CommitNumber>& commits) {
  std::optional<CommitNumber> later;
  features.scan(layer, id, [&](const versioning::FeatureRow& row) {
    // Of a commit's rows, only the newest was ever current in public.
    if (!row.commit || row.commit == later) return true;
    if (!row.deleted() && row.reach && row.reach->meets(box) && features.geometryOf(row.row).meets(box)) {
      commits.insert(*row.commit);
      if (later) commits.insert(*later);
    }
    later = row.commit;
    return true;
  });
}

}  // namespace

template <class Map>
audit::Datum DataMap::datumIn(Map& map, const typename Map::key_type& key, ObjectId object) {
  const auto [entry, added] = map.try_emplace(key, static_cast<audit::Datum>(objects_.size()));
  if (added) objects_.push_back(object);
  return entry->second;
}

audit::Datum DataMap::stateOf(ObjectId object) { return datumIn(states_, object, object); }

DataMap::LayerData& DataMap::dataOf(const versioning::LayerRecord& layer) {
  const auto next = static_cast<audit::Datum>(objects_.size());
  const auto [entry, added] = layers_.try_emplace(layer.id, LayerData{.whole = next, .schema = next + 1});
  if (added) objects_.insert(objects_.end(), 2, layer.object);
  return entry->second;
}

audit::Datum DataMap::areaOf(const versioning::LayerRecord& layer, const Box& box) {
  LayerData& data = dataOf(layer);
  const std::size_t known = data.areas.size();
  const audit::Datum area = datumIn(data.areas, {box.west, box.south, box.east, box.north}, layer.object);
  if (data.areas.size() == known) return area;
  std::set<CommitNumber> commits;
  for (const FeatureId id : store_.features.idsNear(layer.id, box, {}, INT64_MAX))
    addCommitsMeeting(store_.features, layer.id, id, box, commits);
  for (const CommitNumber commit : commits) data.changedAreas.emplace(commit, area);
  return area;
}

std::vector<audit::Datum> DataMap::readBy(ObjectId object, const std::optional<Region>& region) {
  if (!isDataset(object)) return {stateOf(object)};
  if (!region) return {stateOf(object), datumIn(contents_, object, object)};
  const auto layer = store_.layers.find(object, region->layer).value();
  LayerData& data = dataOf(layer);
  audit::Datum part = data.whole;
  if (region->area) part = areaOf(layer, *region->area);
  if (region->feature) part = datumIn(data.features, *region->feature, object);
  return {stateOf(object), data.schema, part};
}

// A dataset takes a new number also when only its features change (G7), and that is no write of its state.
bool DataMap::changesState(ObjectId dataset, CommitNumber commit) const {
  const auto before = View(store_, CommitNumber{commit.value - 1}).last(dataset);
  const auto after = View(store_, commit).last(dataset);
  return !before || !after || before->state != after->state || before->deleted != after->deleted;
}

void DataMap::addWrites(ObjectId dataset, CommitNumber commit, audit::Node node,
                        std::vector<audit::Operation>& to) {
  const auto write = [&](audit::Datum datum) { to.push_back({audit::Action::write, node, datum}); };
  const auto writePart = [&](audit::Datum datum) { to.push_back({audit::Action::writePart, node, datum}); };
  if (changesState(dataset, commit)) write(stateOf(dataset));
  writePart(datumIn(contents_, dataset, dataset));
  for (const auto& layer : store_.layers.of(dataset)) {
    const auto changesets = store_.changesets.published(layer.id, CommitNumber{commit.value - 1}, commit);
    if (changesets.empty()) continue;
    LayerData& data = dataOf(layer);
    writePart(data.whole);
    const auto [first, last] = data.changedAreas.equal_range(commit);
    for (auto area = first; area != last; ++area) writePart(area->second);
    for (const ChangesetId changeset : changesets) {
      if (store_.layers.hasSchemas(changeset)) write(data.schema);
      store_.features.scan(versioning::Berth{changeset}, [&](const versioning::FeatureRow& row) {
        write(datumIn(data.features, row.id, dataset));
        return true;
      });
    }
  }
}

}  // namespace tranca::workspace
