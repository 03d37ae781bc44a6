#include "tranca/workspace/gis/dataset_reader.hpp"

#include "tranca/model/error.hpp"
#include "tranca/workspace/gis/mark.hpp"
#include "tranca/workspace/reading/paging.hpp"

namespace tranca::workspace {
namespace {

/// A page ends early once its features hold this many bytes.
constexpr std::size_t pageBytes = 16U << 20U;

using IdSource = std::function<std::vector<FeatureId>(FeatureId first, std::size_t limit)>;

std::size_t weightOf(const FeatureVersion& version) {
  std::size_t bytes = version.state.geometry.wkb().size();
  for (const Value& value : version.state.values) {
    const auto* text = std::get_if<std::string>(&value);
    bytes += sizeof value + (text != nullptr ? text->size() : 0);
  }
  return bytes;
}

std::size_t weightOf(const FeatureChange& change) {
  return (change.before ? weightOf(*change.before) : 0) + (change.after ? weightOf(*change.after) : 0);
}

/// Fills a page with what `find` makes of candidate ids. Its cursor is the layer and id of the next item.
template <class Item>
class PageFiller {
 public:
  explicit PageFiller(const PageRequest& request) : limit_(request.limit), start_(positionOf(request)) {}

  template <class Find>
  void add(LayerId layer, const IdSource& candidates, const Find& find) {
    if (page_.next || layer.value < start_.major) return;
    FeatureId first{layer.value == start_.major ? start_.minor : 0};
    const std::size_t batch = std::max<std::size_t>(2 * limit_, 1000);
    for (std::size_t count = batch; count == batch;) {
      const auto ids = candidates(first, batch);
      for (const FeatureId id : ids) {
        std::optional<Item> item = find(id);
        if (item && !take(std::move(*item), {layer.value, id.value})) return;
        first = FeatureId{id.value + 1};
      }
      count = ids.size();
    }
  }

  Page<Item> finish() { return std::move(page_); }

 private:
  bool take(Item item, const Position& position) {
    if (page_.items.size() == limit_ || bytes_ > pageBytes) {
      page_.next = toCursor(position);
      return false;
    }
    bytes_ += weightOf(item);
    page_.items.push_back(std::move(item));
    return true;
  }

  std::size_t limit_;
  Position start_;
  std::size_t bytes_ = 0;
  Page<Item> page_;
};

[[noreturn]] void refuseUnknownFeature(const LayerView& layer, FeatureId id) {
  refuse(ErrorCode::notFound, "The layer '{}' has no feature {} here. List its features to find the id.",
         layer.record().name, id.value);
}

}  // namespace

std::vector<Layer> DatasetReader::layers() const {
  std::vector<Layer> layers;
  for (const LayerView& layer : layersOf(view_, version_.id.object)) layers.push_back(layer.describe());
  return layers;
}

Layer DatasetReader::layer(const std::string& name) const {
  return layerNamed(view_, version_, name).describe();
}

Page<FeatureVersion> DatasetReader::features(const std::string& layer, const FeatureFilter& filter,
                                             const PageRequest& page) const {
  if (filter.box && filter.since)
    refuse(ErrorCode::invalidRequest,
           "A change can take a feature out of a box, so 'since' takes no 'bbox'. Leave one out.");
  const LayerView shown = layerNamed(view_, version_, layer);
  const LayerId id = shown.record().id;
  PageFiller<FeatureVersion> filler(page);
  if (filter.since) {
    const ChangeFinder changes(shown, parseMark(*filter.since, shown.record()));
    filler.add(id, std::bind_front(&ChangeFinder::ids, &changes), [&](FeatureId feature) {
      const auto row = shown.current(feature);
      return row ? shown.versionOf(*row)
                 : FeatureVersion{.id = feature, .deleted = true, .schema = shown.schema()};
    });
    return filler.finish();
  }
  auto& store = view_.store().features;
  const auto candidates = [&](FeatureId first, std::size_t limit) {
    return filter.box ? store.idsNear(id, *filter.box, first, limit) : store.ids(id, first, limit);
  };
  filler.add(id, candidates, [&](FeatureId feature) {
    auto version = shown.live(feature);
    if (version && filter.box && !version->state.geometry.meets(*filter.box)) version.reset();
    return version;
  });
  return filler.finish();
}

FeatureVersion DatasetReader::feature(const std::string& layer, FeatureId id) const {
  const LayerView shown = layerNamed(view_, version_, layer);
  auto version = shown.live(id);
  if (!version) refuseUnknownFeature(shown, id);
  return std::move(*version);
}

Page<FeatureVersion> DatasetReader::history(const std::string& layer, FeatureId id,
                                            const PageRequest& page) const {
  const LayerView shown = layerNamed(view_, version_, layer);
  std::vector<FeatureRow> rows;
  view_.store().features.scan(shown.record().id, id, [&](const FeatureRow& row) {
    if (shown.shows(row)) rows.push_back(row);
    return true;
  });
  if (rows.empty()) refuseUnknownFeature(shown, id);
  return pageOfAll(
      std::move(rows), page,
      [](const FeatureRow& row) {
        return Position{row.overlay() ? 1 : 0, row.number.value};
      },
      [&](const FeatureRow& row) { return shown.historicVersionOf(row); });
}

DatasetReader DatasetReader::predecessor() const {
  Store& store = view_.store();
  if (view_.workspace() != publicWorkspace) {
    const View parent(store, workspaceOf(store.transactions.parentOf(transactionOf(view_.workspace()))));
    return {parent, parent.last(version_.id.object).value_or(version_)};
  }
  // Several versions can arrive in one commit, and the features come with the last.
  const View before(store, CommitNumber{version_.commit.value().value - 1});
  return {before, before.last(version_.id.object).value_or(version_)};
}

Page<FeatureChange> DatasetReader::differenceFrom(const DatasetReader& before,
                                                  const std::optional<std::string>& layer,
                                                  const PageRequest& page) const {
  PageFiller<FeatureChange> filler(page);
  bool named = false;
  for (const LayerRecord& record : view_.store().layers.of(version_.id.object)) {
    const LayerView then(before.view_, record);
    const LayerView now(view_, record);
    if ((layer && foldCase(*layer) != foldCase(record.name)) || (!then.exists() && !now.exists())) continue;
    named = true;
    const ChangeFinder changes(now, markOf(then));
    filler.add(record.id, std::bind_front(&ChangeFinder::ids, &changes),
               [&](FeatureId id) { return changeBetween(record.name, then.live(id), now.live(id)); });
  }
  if (layer && !named) layerNamed(view_, version_, *layer);
  return filler.finish();
}

}  // namespace tranca::workspace
