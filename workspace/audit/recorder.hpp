#pragma once

#include "tranca/workspace/audit/data_map.hpp"
#include "tranca/workspace/audit/recorded_history.hpp"

namespace tranca::workspace {

/// Collects the operations of a RecordedHistory. Until finish() they can still change hands, as splits and
/// joins need.
class Recorder {
 public:
  /// Of an operation.
  using Place = std::size_t;

  explicit Recorder(versioning::Store& store) : data_(store) {}

  audit::Node open(const AuditedStep& step);
  const AuditedStep& stepOf(audit::Node node) const { return steps_[node]; }
  void end(audit::Node node, audit::Action action) { operations_.push_back({action, node}); }

  /// Adds the places of its reads to `places`.
  void lock(audit::Node node, ObjectId object, const std::optional<Region>& region,
            std::vector<Place>& places);
  Place release(audit::Node node, const MovedVersion& version);
  void publish(audit::Node node, const MovedVersion& version, CommitNumber commit);

  void handOver(const std::vector<Place>& places, audit::Node to);
  /// All that `node` did counts as done by `into`, and it is no transaction of the history.
  void merge(audit::Node node, audit::Node into) { mergedInto_[node] = into; }

  RecordedHistory finish() &&;

 private:
  /// Fills in the steps and their numbers. Returns the node that each has there.
  std::vector<audit::Node> numberSteps(RecordedHistory& recorded);

  DataMap data_;
  std::vector<AuditedStep> steps_;
  std::vector<audit::Node> mergedInto_;  ///< For most, the node itself.
  std::vector<audit::Operation> operations_;
  std::unordered_map<ObjectId, std::string> paths_;
  std::unordered_map<Place, MovedVersion> releases_;
  std::unordered_map<Place, CommitNumber> datasetCommits_;  ///< Each stands for all that it wrote there.
};

}  // namespace tranca::workspace
