#include "tranca/versioning/gis/layer_store.hpp"

#include "tranca/model/path.hpp"
#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {
namespace {

std::vector<LayerRecord> readLayers(Rows rows) {
  std::vector<LayerRecord> layers;
  while (rows.next()) {
    LayerRecord& l = layers.emplace_back();
    rows.read(l.id, l.object, l.name, l.revision, l.nextFeature, l.lastField);
  }
  return layers;
}

}  // namespace

LayerRecord LayerStore::insert(ObjectId object, const std::string& name) {
  const LayerId id{
      database_.insert("INSERT INTO layers VALUES (NULL, ?, ?, 0, 1, 0, ?)", object, name, foldCase(name))};
  return {id, object, name};
}

void LayerStore::update(const LayerRecord& layer) {
  database_.run("UPDATE layers SET revision = ?, next_feature = ?, last_field = ? WHERE id = ?",
                layer.revision, layer.nextFeature, layer.lastField, layer.id);
}

std::optional<LayerRecord> LayerStore::find(ObjectId object, const std::string& name) {
  auto layers = readLayers(
      database_.query("SELECT * FROM layers WHERE object = ? AND name_key = ?", object, foldCase(name)));
  return layers.empty() ? std::nullopt : std::optional{std::move(layers.front())};
}

LayerRecord LayerStore::get(LayerId id) {
  return readLayers(database_.query("SELECT * FROM layers WHERE id = ?", id)).at(0);
}

std::vector<LayerRecord> LayerStore::of(ObjectId object) {
  return readLayers(database_.query("SELECT * FROM layers WHERE object = ? ORDER BY id", object));
}

std::vector<ObjectId> LayerStore::datasets() {
  return database_.column<ObjectId>("SELECT DISTINCT object FROM layers ORDER BY object");
}

std::vector<ObjectId> LayerStore::datasets(ObjectId first, ObjectId last) {
  return database_.column<ObjectId>(
      "SELECT DISTINCT object FROM layers WHERE object BETWEEN ? AND ? ORDER BY object", first, last);
}

SchemaId LayerStore::insertSchema(LayerId layer, ChangesetId changeset, Revision revision,
                                  const LayerSchema* schema) {
  const std::string archive = schema != nullptr ? linearize(*schema) : "";
  return SchemaId{database_.insert("INSERT INTO schemas VALUES (NULL, ?, ?, ?, nullif(?, x''))", layer,
                                   changeset, revision, Blob{archive})};
}

LayerSchema LayerStore::schema(SchemaId id) {
  LayerSchema schema;
  delinearize(database_.value<std::string>("SELECT definition FROM schemas WHERE id = ?", id).value(),
              schema);
  return schema;
}

std::vector<SchemaRow> LayerStore::schemasOf(LayerId layer) {
  Rows rows = database_.query(
      "SELECT changeset, workspace, status, held_as, committed_in, s.id, revision, definition IS NULL FROM "
      "schemas s"
      " JOIN changesets c ON c.id = changeset WHERE s.layer = ? AND status < 3 ORDER BY s.id DESC",
      layer);
  std::vector<SchemaRow> schemas;
  while (rows.next()) {
    SchemaRow& s = schemas.emplace_back();
    rows.read(s.changeset, s.workspace, s.status, s.heldAs, s.commit, s.id, s.revision, s.drops);
  }
  return schemas;
}

bool LayerStore::hasSchemas(ChangesetId changeset, Revision after) {
  return database_.value<int>("SELECT 1 FROM schemas WHERE changeset = ? AND revision > ?", changeset, after)
      .has_value();
}

void LayerStore::moveSchemas(ChangesetId from, Revision after, ChangesetId to) {
  database_.run("UPDATE schemas SET changeset = ? WHERE changeset = ? AND revision > ?", to, from, after);
}

void LayerStore::insertRange(LayerId layer, IdRange range, const UserName& owner) {
  database_.run("INSERT INTO id_ranges VALUES (?, ?, ?, ?)", layer, range.first, range.last, owner);
}

std::optional<UserName> LayerStore::ownerOf(LayerId layer, FeatureId id) {
  return database_.value<UserName>(
      "SELECT iif(last >= ?2, owner, NULL) FROM id_ranges WHERE layer = ?1 AND first <= ?2 ORDER BY first "
      "DESC LIMIT 1",
      layer, id);
}

}  // namespace tranca::versioning
