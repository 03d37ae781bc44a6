#pragma once

namespace tranca::versioning {

// A box is 32 bytes: west, south, east and north as little-endian doubles.
inline constexpr const char* gisTables = R"sql(
CREATE TABLE layers (
  id INTEGER PRIMARY KEY, object INTEGER NOT NULL, name TEXT NOT NULL, revision INTEGER NOT NULL,
  next_feature INTEGER NOT NULL, last_field INTEGER NOT NULL, name_key TEXT NOT NULL) STRICT;
CREATE UNIQUE INDEX layers_by_name ON layers (object, name_key);

CREATE TABLE id_ranges (
  layer INTEGER NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL, owner TEXT NOT NULL,
  PRIMARY KEY (layer, first)) STRICT, WITHOUT ROWID;

CREATE TABLE changesets (
  id INTEGER PRIMARY KEY, workspace INTEGER NOT NULL, status INTEGER NOT NULL, held_as INTEGER NOT NULL,
  sealed INTEGER NOT NULL, committed_in INTEGER, lender INTEGER, began INTEGER NOT NULL, layer INTEGER NOT NULL,
  object INTEGER NOT NULL, author TEXT NOT NULL, txn INTEGER NOT NULL, created INTEGER NOT NULL,
  revised INTEGER NOT NULL, extent BLOB, loan INTEGER, discarded INTEGER, checkin INTEGER, regions BLOB) STRICT;
CREATE INDEX public_changesets ON changesets (layer, committed_in) WHERE workspace = 0;
CREATE INDEX pending_changesets ON changesets (object) WHERE workspace <> 0 AND status < 3;
CREATE INDEX unpublished_changesets ON changesets (workspace) WHERE workspace <> 0;

-- definition is NULL where the layer is dropped.
CREATE TABLE schemas (
  id INTEGER PRIMARY KEY, layer INTEGER NOT NULL, changeset INTEGER NOT NULL, revision INTEGER NOT NULL,
  definition BLOB) STRICT;
CREATE INDEX schemas_by_layer ON schemas (layer);
CREATE INDEX schemas_by_changeset ON schemas (changeset);

-- schema is NULL for a deletion. A row that is gone only tells that the feature has left the changeset.
CREATE TABLE features (
  id INTEGER PRIMARY KEY, layer INTEGER NOT NULL, feature INTEGER NOT NULL, number INTEGER NOT NULL,
  changeset INTEGER NOT NULL, revision INTEGER NOT NULL, gone INTEGER NOT NULL, schema INTEGER, reach BLOB,
  geometry BLOB, fields BLOB) STRICT;
CREATE INDEX features_by_number ON features (layer, feature, number);
CREATE INDEX features_by_changeset ON features (changeset, feature);
-- The layer is the third dimension.
CREATE VIRTUAL TABLE feature_areas USING rtree (id, west, east, south, north, layer_from, layer_to);

CREATE TABLE region_locks (
  id INTEGER PRIMARY KEY, object INTEGER NOT NULL, layer INTEGER NOT NULL, area BLOB, feature INTEGER,
  holder INTEGER NOT NULL, mode INTEGER NOT NULL, permits INTEGER, since INTEGER NOT NULL) STRICT;
CREATE INDEX region_locks_by_layer ON region_locks (layer, feature);
CREATE INDEX region_locks_by_holder ON region_locks (holder, object);
)sql";

}  // namespace tranca::versioning
