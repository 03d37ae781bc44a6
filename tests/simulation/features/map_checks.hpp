#pragma once

#include "simulation/features/edit.hpp"

namespace tranca::workspace::simulation {

// Each check throws Violation.

/// G3, G4: no two holds conflict.
void checkRegionsExclude(const Atlas& state);
/// G4: a check-out is refused for a hold exactly if one is in its way.
void checkRegionVerdict(const MapEdit& edit, const std::optional<Error>& refusal, const Atlas& before);
/// P1: a write without a base was under a lock, and nobody else changed what a designer sees in a locked
/// area.
void checkAreasHold(const MapEdit& edit, const Atlas& before, const Atlas& after);
/// P4: a write shows, a whole check-in arrives, and what an abort throws out can be read.
void checkFeaturesKept(const MapEdit& edit, const Atlas& before, const Atlas& after,
                       versioning::Database& database, Time now);

/// Checks the other ways to read a layer against plain listings.
class MapReaders {
 public:
  void check(Store& store, ObjectId dataset, const Atlas& state, Dice& dice);

 private:
  void followMarks(const DatasetReader& reader, const Roads& expected);

  Roads mirror_;  ///< As a working folder keeps it, moving from workspace to workspace.
  std::string mark_;
  std::map<CommitNumber, Roads> published_;
};

}  // namespace tranca::workspace::simulation
