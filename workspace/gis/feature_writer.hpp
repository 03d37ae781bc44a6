#pragma once

#include "tranca/workspace/gis/footprint.hpp"
#include "tranca/workspace/locks/demand.hpp"

namespace tranca::workspace {

struct Context;
class Transaction;

/// G5: one request's writes to the features of one layer. They are made first and tested against others'
/// locks afterwards, since only then is it known where the features are; a refusal undoes the request.
class FeatureWriter {
 public:
  FeatureWriter(Context& context, const Transaction& transaction, const Version& dataset, LayerView layer);

  FeatureWritten write(const FeatureWrite& write);
  /// Throws `lock_conflict` if a write is in someone's way.
  void finish();

 private:
  /// A changeset that takes writes.
  struct Destination {
    Changeset changeset;
    Share share;  ///< What it overlays.
    bool written = false;
  };
  /// The locks that writes need for one transaction: the writer, or a lender.
  struct Needs {
    Demand demand;
    std::vector<std::size_t> operations;  ///< One for each region.
  };

  FeatureId idFor(const FeatureWrite& write);
  void requireExpected(const FeatureWrite& write, FeatureId id,
                       const std::optional<FeatureRow>& current) const;
  Feature stateAfter(const FeatureWrite& write, const Feature& before) const;
  bool holds(FeatureId id, const std::optional<FeatureRow>& current, const Geometry& geometry) const;
  Destination* overlayFor(FeatureId id, const std::optional<FeatureRow>& current, const Geometry& geometry);
  Destination& own();
  /// `row` has the number 0 unless its id was never used.
  VersionNumber put(Destination& destination, FeatureRow row, const std::optional<FeatureRow>& current,
                    const Feature& state);
  void requireFree(TransactionId holder, const Needs& needs) const;

  Context& context_;
  const Transaction& transaction_;
  const Version& dataset_;
  LayerView layer_;
  LayerRecord record_;  ///< With its counters as the writes leave them.
  Share derived_;       ///< What the writer has checked out for derive.
  std::vector<Destination> overlays_;
  std::optional<Destination> own_;
  std::map<TransactionId, Needs> needs_;
  std::vector<GrantedItem> newLocks_;
  std::size_t operation_ = 0;
};

}  // namespace tranca::workspace
