#include "tranca/workspace/gis/layer_view.hpp"

#include <fmt/format.h>

#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/workspace/gis/mark.hpp"

namespace tranca::workspace {

LayerView::LayerView(View view, LayerRecord record) : view_(std::move(view)), record_(std::move(record)) {
  std::optional<versioning::SchemaRow> newest;
  for (const auto& row : view_.store().layers.schemasOf(record_.id)) {
    if (shows(row) && (!newest || (row.overlay() && !newest->overlay()))) newest = row;
  }
  if (newest && !newest->drops) schemaId_ = newest->id;
  if (!view_.showsOverlays()) return;
  overlays_ = unpublished();
  std::erase_if(overlays_, [](const Changeset& changeset) { return !changeset.overlay(); });
}

std::shared_ptr<const LayerSchema> LayerView::schemaOf(SchemaId id) const {
  auto& schema = schemas_[id];
  if (!schema) schema = std::make_shared<const LayerSchema>(view_.store().layers.schema(id));
  return schema;
}

std::vector<Changeset> LayerView::unpublished() const {
  if (view_.workspace() == publicWorkspace) return {};
  auto changesets = view_.store().changesets.pendingOf(record_.object);
  std::erase_if(changesets, [&](const Changeset& c) { return c.layer != record_.id || !shows(c); });
  return changesets;
}

Layer LayerView::describe() const {
  const Mark mark = markOf(*this);
  Layer layer{record_.name, *schema(), formatMark(mark),
              view_.store().changesets.publishedExtent(record_.id, mark.commit)};
  for (const Changeset& changeset : unpublished()) {
    layer.extent = around(layer.extent, changeset.extent);
    if (!changeset.overlay()) continue;
    for (const Region& region : changeset.regions) layer.held.push_back({region, changeset.heldAs});
  }
  return layer;
}

bool LayerView::shows(const Berth& berth) const {
  if (berth.overlay()) return view_.showsOverlays() && berth.workspace == view_.workspace();
  return view_.includes(berth.workspace) && (!view_.at() || berth.commit <= view_.at());
}

std::optional<FeatureRow> LayerView::current(FeatureId id) const {
  std::optional<FeatureRow> found;
  view_.store().features.scan(record_.id, id, [&](const FeatureRow& row) {
    if (!shows(row)) return true;
    if (!found || row.overlay()) found = row;
    // A copy can be older than what has been checked in since.
    return !row.overlay() && !overlays_.empty();
  });
  return found;
}

std::optional<FeatureVersion> LayerView::live(FeatureId id) const {
  const auto row = exists() ? current(id) : std::nullopt;
  if (!row || row->deleted()) return std::nullopt;
  return versionOf(*row);
}

FeatureVersion LayerView::storedVersionOf(const FeatureRow& row) const {
  FeatureVersion version{.id = row.id,
                         .number = row.number,
                         .deleted = row.deleted(),
                         .status = row.status,
                         .heldAs = row.heldAs};
  if (row.deleted()) return version;
  version.state = view_.store().features.stateOf(row.row);
  version.schema = schemaOf(*row.schema);
  return version;
}

FeatureVersion LayerView::versionOf(const FeatureRow& row) const {
  FeatureVersion version = storedVersionOf(row);
  if (row.schema == schemaId_) return version;
  const auto written = std::exchange(version.schema, schema());
  if (row.deleted()) return version;
  std::vector<Value> values;
  for (const Field& field : version.schema->fields) {
    const auto old = std::ranges::find(written->fields, field.serial, &Field::serial);
    const auto index = static_cast<std::size_t>(old - written->fields.begin());
    values.push_back(old == written->fields.end() ? Value{} : std::move(version.state.values.at(index)));
  }
  version.state.values = std::move(values);
  if (!version.schema->geometry) version.state.geometry = {};
  return version;
}

FeatureVersion LayerView::historicVersionOf(const FeatureRow& row) const {
  FeatureVersion version = storedVersionOf(row);
  if (!version.schema) version.schema = std::make_shared<const LayerSchema>();
  Changeset changeset = view_.store().changesets.find(row.changeset).value();
  version.author = std::move(changeset.author);
  version.created = changeset.created;
  version.transaction = changeset.transaction;
  version.message = std::move(changeset.message);
  version.commit = changeset.commit;
  return version;
}

std::vector<LayerView> layersOf(const View& view, ObjectId dataset) {
  std::vector<LayerView> layers;
  for (LayerRecord& record : view.store().layers.of(dataset)) {
    if (LayerView layer(view, std::move(record)); layer.exists()) layers.push_back(std::move(layer));
  }
  return layers;
}

LayerView layerNamed(const View& view, const Version& dataset, const std::string& name) {
  if (auto record = view.store().layers.find(dataset.id.object, name)) {
    if (LayerView layer(view, std::move(*record)); layer.exists()) return layer;
  }
  std::vector<std::string> names;
  for (const LayerView& layer : layersOf(view, dataset.id.object))
    names.push_back("'" + layer.record().name + "'");
  refuse(ErrorCode::notFound, "'{}' has no layer '{}'. {}.", dataset.state.path.text(), name,
         names.empty() ? "Define one first" : fmt::format("Name one of {}", fmt::join(names, ", ")));
}

Version requireDataset(Version version) {
  if (version.state.dataset) return version;
  refuse(ErrorCode::wrongKind, {.objects = {version.id.object}},
         "'{}' is a plain file, without layers, areas or features. Import it as a dataset to have them.",
         version.state.path.text());
}

}  // namespace tranca::workspace
