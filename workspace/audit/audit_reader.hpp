#pragma once

#include "tranca/model/audit/verdict.hpp"
#include "tranca/workspace/audit/recorded_history.hpp"

namespace tranca::workspace {

class ProjectReader;

/// H4-H8: replays the project's whole log. Throws `forbidden` unless the reader is a lead or an admin.
RecordedHistory readRecordedHistory(ProjectReader& reader);

/// A recorded history, classified.
struct Audit {
  explicit Audit(RecordedHistory history)
      : recorded(std::move(history)),
        graph(recorded.history),
        verdict(audit::classify(recorded.history, graph)) {}

  /// The version that one of the verdict's dirty reads saw.
  const MovedVersion& versionOf(const audit::DirtyAccess& read) const {
    return recorded.releases.at(read.write);
  }
  std::string toDot() const;

  RecordedHistory recorded;
  audit::PrecedenceGraph graph;
  audit::Verdict verdict;
};

}  // namespace tranca::workspace
