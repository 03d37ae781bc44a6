#pragma once

#include "tranca/versioning/stores/event_store.hpp"
#include "tranca/versioning/stores/head_store.hpp"
#include "tranca/versioning/stores/link_store.hpp"
#include "tranca/versioning/stores/loan_store.hpp"
#include "tranca/versioning/stores/lock_store.hpp"
#include "tranca/versioning/stores/queue_store.hpp"
#include "tranca/versioning/stores/transaction_store.hpp"
#include "tranca/versioning/stores/version_store.hpp"

namespace tranca::versioning {

/// The tables of a project's database, through one connection. It holds no state, and knows no rules.
struct Store {
  explicit Store(Database& database)
      : transactions(database),
        versions(database),
        heads(database),
        links(database),
        locks(database),
        queue(database),
        loans(database),
        log(database) {}

  TransactionStore transactions;
  VersionStore versions;
  HeadStore heads;
  LinkStore links;
  LockStore locks;
  QueueStore queue;
  LoanStore loans;
  EventStore log;
};

}  // namespace tranca::versioning
