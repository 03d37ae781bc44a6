#pragma once

#include "tranca/versioning/gis/changeset_store.hpp"
#include "tranca/versioning/gis/feature_store.hpp"
#include "tranca/versioning/gis/layer_store.hpp"
#include "tranca/versioning/gis/region_lock_store.hpp"
#include "tranca/versioning/stores/event_store.hpp"
#include "tranca/versioning/stores/head_store.hpp"
#include "tranca/versioning/stores/link_store.hpp"
#include "tranca/versioning/stores/loan_store.hpp"
#include "tranca/versioning/stores/lock_index.hpp"
#include "tranca/versioning/stores/lock_store.hpp"
#include "tranca/versioning/stores/queue_store.hpp"
#include "tranca/versioning/stores/transaction_store.hpp"
#include "tranca/versioning/stores/version_store.hpp"

namespace tranca::versioning {

/// The tables of a project's database, through one connection. It holds no state, and knows no rules.
struct Store {
  explicit Store(Database& database)
      : connection(database),
        transactions(database),
        versions(database),
        heads(database),
        links(database),
        locks(database),
        lockIndex(database),
        queue(database),
        loans(database),
        log(database),
        layers(database),
        changesets(database),
        features(database),
        regionLocks(database) {}

  Database& connection;  ///< For the stores that only one feature uses, which it makes when it needs them.
  TransactionStore transactions;
  VersionStore versions;
  HeadStore heads;
  LinkStore links;
  LockStore locks;
  LockIndex lockIndex;
  QueueStore queue;
  LoanStore loans;
  EventStore log;
  LayerStore layers;
  ChangesetStore changesets;
  FeatureStore features;
  RegionLockStore regionLocks;
};

}  // namespace tranca::versioning
