#pragma once

namespace tranca::versioning {

inline constexpr const char* configurationTables = R"sql(
-- One of the whole workspace has no root, and its commit says all. A deleted one stays, to keep its name.
CREATE TABLE baselines (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL COLLATE NOCASE UNIQUE, description TEXT NOT NULL,
  commit_number INTEGER NOT NULL, root_object INTEGER, root_number INTEGER, author TEXT NOT NULL,
  created INTEGER NOT NULL, deleted INTEGER NOT NULL DEFAULT 0) STRICT;
-- The version of each object in the baseline of a tree.
CREATE TABLE baseline_members (
  baseline INTEGER NOT NULL, object INTEGER NOT NULL, number INTEGER NOT NULL, path_key TEXT NOT NULL,
  assembly INTEGER NOT NULL, PRIMARY KEY (baseline, object)) STRICT, WITHOUT ROWID;
CREATE INDEX baseline_members_by_path ON baseline_members (baseline, path_key, object);
CREATE INDEX baseline_members_by_version ON baseline_members (object, number);
CREATE TABLE environments (
  name TEXT NOT NULL COLLATE NOCASE PRIMARY KEY, description TEXT NOT NULL, author TEXT NOT NULL,
  updated INTEGER NOT NULL, revision INTEGER NOT NULL) STRICT;
-- A direct entry has a number, an indirect one a target.
CREATE TABLE environment_entries (
  environment TEXT NOT NULL, object INTEGER NOT NULL, number INTEGER, target TEXT,
  PRIMARY KEY (environment, object)) STRICT, WITHOUT ROWID;
CREATE INDEX indirect_entries ON environment_entries (environment, target) WHERE target IS NOT NULL;
-- What an environment includes, in order. The last row is its default.
CREATE TABLE environment_sources (
  environment TEXT NOT NULL, position INTEGER NOT NULL, kind INTEGER NOT NULL, name TEXT NOT NULL,
  commit_number INTEGER NOT NULL, PRIMARY KEY (environment, position)) STRICT, WITHOUT ROWID;
)sql";

}  // namespace tranca::versioning
