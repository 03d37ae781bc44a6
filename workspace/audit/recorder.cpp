#include "tranca/workspace/audit/recorder.hpp"

#include <unordered_set>

namespace tranca::workspace {

audit::Node Recorder::open(const AuditedStep& step) {
  steps_.push_back(step);
  return mergedInto_.emplace_back(static_cast<audit::Node>(mergedInto_.size()));
}

void Recorder::lock(audit::Node node, ObjectId object, const std::optional<Region>& region,
                    std::vector<Place>& places) {
  for (const audit::Datum datum : data_.readBy(object, region)) {
    places.push_back(operations_.size());
    operations_.push_back({audit::Action::read, node, datum});
  }
}

Recorder::Place Recorder::release(audit::Node node, const MovedVersion& version) {
  paths_[version.id.object] = version.path;
  releases_[operations_.size()] = version;
  operations_.push_back({audit::Action::write, node, data_.stateOf(version.id.object)});
  return operations_.size() - 1;
}

void Recorder::publish(audit::Node node, const MovedVersion& version, CommitNumber commit) {
  paths_[version.id.object] = version.path;
  if (data_.isDataset(version.id.object)) datasetCommits_[operations_.size()] = commit;
  operations_.push_back({audit::Action::write, node, data_.stateOf(version.id.object)});
}

void Recorder::handOver(const std::vector<Place>& places, audit::Node to) {
  for (const Place place : places) operations_[place].node = to;
}

std::vector<audit::Node> Recorder::numberSteps(RecordedHistory& recorded) {
  audit::Number highest = 0;
  for (const AuditedStep& step : steps_) highest = std::max(highest, step.transaction.value);
  std::unordered_set<TransactionId> numbered;
  std::vector<audit::Node> nodes(steps_.size());
  for (audit::Node node = 0; node < steps_.size(); ++node) {
    if (mergedInto_[node] != node) continue;
    const AuditedStep& step = steps_[node];
    const bool first = step.step == 1 && numbered.insert(step.transaction).second;
    nodes[node] = static_cast<audit::Node>(recorded.steps.size());
    recorded.history.numbers.push_back(first ? step.transaction.value : ++highest);
    recorded.steps.push_back(step);
  }
  for (audit::Node node = 0; node < steps_.size(); ++node) {
    audit::Node last = node;
    // Halving the way keeps a long chain of joins from being walked again and again.
    while (mergedInto_[last] != last) last = mergedInto_[last] = mergedInto_[mergedInto_[last]];
    nodes[node] = nodes[last];
  }
  return nodes;
}

RecordedHistory Recorder::finish() && {
  RecordedHistory recorded{.paths = std::move(paths_)};
  const auto nodes = numberSteps(recorded);
  auto& operations = recorded.history.operations;
  operations.reserve(operations_.size());
  for (Place place = 0; place < operations_.size(); ++place) {
    const auto [action, node, datum] = operations_[place];
    if (const auto release = releases_.find(place); release != releases_.end())
      recorded.releases[operations.size()] = release->second;
    if (const auto commit = datasetCommits_.find(place); commit != datasetCommits_.end()) {
      data_.addWrites(data_.objects()[datum], commit->second, nodes[node], operations);
    } else {
      operations.push_back({action, nodes[node], datum});
    }
  }
  recorded.objects = data_.objects();
  recorded.history.data = recorded.objects.size();
  return recorded;
}

}  // namespace tranca::workspace
