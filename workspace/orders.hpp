#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "tranca/model/transaction.hpp"
#include "tranca/model/version.hpp"

// What can be asked of a transaction, and what it answers.
namespace tranca::workspace {

struct BeginOrder {
  std::string kind;
  std::optional<TransactionId> parent;
  std::string title;
  std::optional<UserName> owner;  ///< Only for a subgroup (A2).
  std::vector<UserName> members;
  Permits permits;
  std::optional<Permits> permitsInside;
  std::vector<Item> checkout;  ///< T2
};

struct Begun {
  TransactionRecord transaction;
  std::vector<GrantedItem> items;
};

/// Absent fields stay as they are.
struct AmendOrder {
  std::optional<std::string> title;
  std::optional<std::vector<UserName>> members;
  std::optional<Permits> permits;
  std::optional<Permits> permitsInside;
};

/// A check-out that may wait is granted at once, or queued.
using GrantedOrQueued = std::variant<std::vector<GrantedItem>, QueuedRequest>;

struct Everything {};
using Selection = std::variant<Everything, std::vector<Target>>;

struct CheckInOrder {
  std::string message;
  Selection objects = Everything{};
  Selection release = std::vector<Target>{};
};

struct CommitOrder {
  std::string message;
  std::optional<Rule> rule;  ///< Only for a group.
};

struct CheckedIn {
  std::optional<CommitNumber> commit;  ///< Only if the public workspace changed.
  std::vector<MovedVersion> versions;  ///< The newest of each object.
};

enum class Force { no, yes };
enum class Compensate { no, yes };

struct AbortOrder {
  std::string reason;
  Force force = Force::no;                 ///< X6
  Compensate compensate = Compensate::no;  ///< U4
};

/// The result of a copy or a grant.
struct Handover {
  TransactionId holder;
  std::vector<ObjectId> objects;
  std::vector<Region> regions;  ///< G8: unless empty, only these parts of the one object went.
};

enum class Changes { discard, keep };

/// S1
struct SplitOrder {
  std::vector<Target> objects;
  std::string title;
};

/// The result of a split or a join.
struct Regrouped {
  TransactionRecord transaction;  ///< That has the objects now.
  std::vector<ObjectId> objects;
};

/// U1
struct NamedPoint {
  std::string name;
  Time created;
};

}  // namespace tranca::workspace
