#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/gis/feature.hpp"
#include "tranca/versioning/stores/lock_store.hpp"

namespace tranca::versioning {

using LayerId = Id<struct LayerTag>;
using SchemaId = Id<struct SchemaTag>;
using RowId = Id<struct RowTag>;
/// Counts the writes to a layer, in all workspaces.
using Revision = Id<struct RevisionTag>;

/// A name in a dataset, for ever. Whether a view has the layer depends on the schemas that it sees.
struct LayerRecord {
  LayerId id;
  ObjectId object;
  std::string name;
  Revision revision;
  FeatureId nextFeature{1};  ///< Above every id that is used or reserved, but for stated ones from 2^61.
  int lastField = 0;
};

/// The part of a changeset that decides which views have its rows, and who holds them.
struct Berth {
  ChangesetId changeset;
  WorkspaceId workspace;
  Status status = Status::temporary;
  HeldAs heldAs = HeldAs::own;
  bool sealed = false;  ///< O5: its rows are not written in place.
  std::optional<CommitNumber> commit;
  std::optional<TransactionId> lender;
  Revision began;  ///< In a copy or loan, rows up to this revision are the holder's state.

  bool overlay() const { return heldAs != HeldAs::own; }
};

/// Feature rows and schemas of one layer that are in one workspace, by one author. A check-in moves the
/// changeset and leaves its rows alone, so it costs the same for ten features and for a million.
struct Changeset : Berth {
  LayerId layer;
  ObjectId object;
  UserName author;
  TransactionId transaction;
  Time created;  ///< Of its last write.
  Revision revised;
  std::optional<Box> extent;  ///< Around the reach of its rows.
  std::optional<LoanId> loan;
  std::vector<Region> regions;  ///< What a copy or loan overlays.
  std::optional<Time> discarded;
  std::optional<std::string> message;
};

/// One version of one feature, without its state.
struct FeatureRow : Berth {
  RowId row;
  FeatureId id;
  VersionNumber number;
  Revision revision;
  std::optional<SchemaId> schema;  ///< Absent for a deletion.
  std::optional<Box> reach;        ///< Around its geometry and the one that it replaced.

  bool deleted() const { return !schema; }
};

/// G6: never changed once written.
struct SchemaRow : Berth {
  SchemaId id;
  Revision revision;
  bool drops = false;
};

/// G3: a lock on a part of a dataset.
struct RegionLock {
  LockId id;
  ObjectId object;
  LayerId layer;
  Region region;
  Terms terms;
};

}  // namespace tranca::versioning
