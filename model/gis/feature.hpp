#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/gis/schema.hpp"
#include "tranca/model/version.hpp"

namespace tranca {

/// A workspace's changes to one layer, which move together.
using ChangesetId = Id<Lettered<'c'>>;

/// An area, feature or whole layer that a workspace has as a copy or on loan.
struct HeldRegion {
  Region region;
  HeldAs heldAs = HeldAs::copy;

  bool operator==(const HeldRegion&) const = default;
};

/// A layer as one view has it.
struct Layer {
  std::string name;
  LayerSchema schema;
  std::string mark;           ///< Opaque and safe in a URL: names this state, to ask later what has changed.
  std::optional<Box> extent;  ///< Around all that the view's history has held.
  std::vector<HeldRegion> held;
};

/// The state of a feature.
struct Feature {
  Geometry geometry;
  std::vector<Value> values;  ///< One for each field of a schema.

  bool operator==(const Feature& other) const {
    return geometry == other.geometry && std::ranges::equal(values, other.values, sameValue);
  }
};

/// G2: one step of a feature's history.
struct FeatureVersion {
  FeatureId id;
  VersionNumber number;  ///< 0 for a feature that the view has never had.
  bool deleted = false;  ///< Then the state is empty.
  Feature state;
  std::shared_ptr<const LayerSchema> schema;  ///< Of the values.
  Status status = Status::effective;
  HeldAs heldAs = HeldAs::own;
  // Only in a history, and in discarded work:
  UserName author;
  Time created;
  TransactionId transaction;
  std::optional<std::string> message;
  std::optional<CommitNumber> commit;
};

enum class FeatureOp { insert, update, replace, erase };
constexpr auto namesOf(FeatureOp /*tag*/) { return words("insert", "update", "replace", "delete"); }

/// G5. What an update leaves out stays; what an insert or replace leaves out is null.
struct FeatureWrite {
  FeatureOp op = FeatureOp::insert;
  std::optional<FeatureId> id;  ///< An insert without one gets the next.
  std::optional<VersionNumber> base;
  std::optional<Geometry> geometry;
  std::vector<std::pair<std::string, Value>> properties;
};

struct FeatureWritten {
  FeatureId id;
  VersionNumber number;
  bool changed = true;
};

/// G2: ids that only one user inserts.
struct IdRange {
  FeatureId first;
  FeatureId last;
};

enum class FeatureChangeKind { inserted, updated, deleted };
constexpr auto namesOf(FeatureChangeKind /*tag*/) { return words("inserted", "updated", "deleted"); }

/// How one feature differs between two states of a dataset.
struct FeatureChange {
  std::string layer;
  FeatureId id;
  std::optional<FeatureVersion> before;
  std::optional<FeatureVersion> after;
  std::vector<std::string> fields;  ///< Of an update: those that differ, by name. A missing one is null.
  bool geometryChanged = false;

  FeatureChangeKind kind() const {
    if (!before) return FeatureChangeKind::inserted;
    return after ? FeatureChangeKind::updated : FeatureChangeKind::deleted;
  }
};

/// Nothing if the two do not differ. Either may be absent; neither is marked deleted.
std::optional<FeatureChange> changeBetween(std::string layer, std::optional<FeatureVersion> before,
                                           std::optional<FeatureVersion> after);

/// T9
struct DiscardedChangeset {
  ChangesetId id;
  ObjectId object;
  std::string path;
  std::string layer;
  UserName author;
  Time discarded;
};

}  // namespace tranca
