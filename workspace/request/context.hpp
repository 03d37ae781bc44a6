#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "tranca/model/event.hpp"
#include "tranca/workspace/access.hpp"
#include "tranca/workspace/kinds/kinds.hpp"
#include "tranca/workspace/locks/holders.hpp"
#include "tranca/workspace/request/activity.hpp"
#include "tranca/workspace/request/heights.hpp"
#include "tranca/workspace/request/hierarchy.hpp"
#include "tranca/workspace/settings.hpp"

namespace tranca::workspace {

/// What a Project keeps between requests.
struct Engine {
  Engine(versioning::Database& connection, const Clock& time, Settings chosen, Kinds known)
      : database(connection), store(connection), clock(time), settings(chosen), kinds(std::move(known)) {}

  versioning::Database& database;
  Store store;
  const Clock& clock;
  Settings settings;
  Kinds kinds;
  LockTable locks;
  Activity activity;
};

/// All that one request works with. Whatever it changes through `store` and `locks` is undone if it throws.
struct Context {
  Context(Engine& owner, const std::optional<Actor>& actor);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  /// The transaction as an object of its kind, with no check of who is asking.
  std::unique_ptr<Transaction> open(TransactionId id);
  /// Adds an event to the log, to be filled in before the request ends.
  Event& log(EventType type, TransactionId transaction);
  /// Likewise, with the objects concerned and the paths of the first few, as `seenBy` has them.
  Event& log(EventType type, TransactionId transaction, const std::vector<ObjectId>& objects,
             TransactionId seenBy);

  Engine& engine;
  Store& store;
  LockTable& locks;
  Time now;
  std::optional<Access> access;  ///< Absent where the clock acts.
  Hierarchy hierarchy;
  Holders holders;
  Heights heights;

  std::deque<Event> events;
  std::optional<Event> refusal;  ///< P6: logged although the request is undone.
  std::vector<TransactionId> ended;
};

}  // namespace tranca::workspace
