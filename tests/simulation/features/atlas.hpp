#pragma once

#include <map>
#include <set>

#include "simulation/snapshot.hpp"
#include "tranca/workspace/gis/dataset_reader.hpp"

namespace tranca::workspace::simulation {

inline const std::string roadsLayer = "roads";

/// A line along or across a grid, so that whether it meets a box of the grid can be told without GDAL.
struct Road {
  int x = 0;
  int y = 0;
  int dx = 0;
  int dy = 0;
  int length = 0;
  std::int64_t mark = 0;  ///< Tells which write made it.
  VersionNumber number;
  bool overlay = false;

  Geometry geometry() const;
  static Road of(const FeatureVersion& version);
  bool meets(const Box& box) const;
  bool operator==(const Road&) const = default;
};

using Roads = std::map<FeatureId, Road>;

Roads roadsOf(const DatasetReader& dataset, const FeatureFilter& filter = {});

/// One dataset in every workspace, and who holds what of it. Its questions are answered by brute force.
struct Atlas {
  /// A lock that was checked out, or a change. No region is the whole dataset.
  struct Claimed {
    TransactionId holder;
    Mode mode = Mode::derive;
    std::optional<Region> region;
    bool operator==(const Claimed&) const = default;
  };
  /// One version of a feature that is not public.
  struct Pending {
    TransactionId holder;
    FeatureId id;
    std::optional<Road> road;
    bool borrowed = false;
    bool operator==(const Pending&) const = default;
  };

  Atlas() = default;
  Atlas(versioning::Database& database, ObjectId dataset);

  bool contains(TransactionId outer, TransactionId inner) const;
  bool related(TransactionId a, TransactionId b) const { return contains(a, b) || contains(b, a); }
  /// G3, G4
  bool conflict(const Claimed& a, const Claimed& b) const;
  bool operator==(const Atlas&) const = default;

  std::map<TransactionId, WorkspaceId> parents;  ///< Of the active ones.
  std::set<TransactionId> groups;
  std::set<TransactionId> borrowers;
  std::map<WorkspaceId, Roads> beneath;  ///< Without copies and loans.
  std::map<WorkspaceId, Roads> shown;
  std::vector<Claimed> claims;
  std::vector<Pending> pending;

 private:
  void readClaims(Store& store, ObjectId dataset);
  bool touches(TransactionId viewer, FeatureId id, const Box& box) const;
};

}  // namespace tranca::workspace::simulation
