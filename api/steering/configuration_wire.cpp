#include "tranca/api/steering/configuration_wire.hpp"

#include <algorithm>
#include <array>

#include "tranca/api/wire/answers.hpp"
#include "tranca/model/error.hpp"
#include "tranca/workspace/baselines/comparison.hpp"
#include "tranca/workspace/environments/environment_reader.hpp"
#include "tranca/workspace/propagation/outdated_pins.hpp"
#include "tranca/workspace/propagation/propagation.hpp"

namespace tranca::api {

void requireOneWayOfReading(const Parameters& given) {
  constexpr std::array ways{"at", "baseline", "environment"};
  if (std::ranges::count_if(ways, [&](const char* way) { return given.text(way).has_value(); }) <= 1) return;
  refuse(ErrorCode::invalidRequest,
         "'at', 'baseline' and 'environment' each choose the versions to read. Give only one of them.");
}

// `path` is allowed so that an environment that was read can be sent back.
EnvironmentEntry readJson(JsonValue value, As<EnvironmentEntry> /*type*/) {
  const JsonObject entry = value.object({"object", "version", "environment", "path"});
  return {entry.required<ObjectId>("object"), entry.optional<VersionNumber>("version"),
          entry.optionalText("environment", maxConfigurationNameBytes)};
}

VersionSource readIncluded(JsonValue value) {
  const JsonObject source = value.object({"environment", "baseline"});
  const auto environment = source.optionalText("environment", maxConfigurationNameBytes);
  const auto baseline = source.optionalText("baseline", maxConfigurationNameBytes);
  if (environment.has_value() == baseline.has_value())
    value.reject("must have either `environment` or `baseline`");
  return {environment ? SourceKind::environment : SourceKind::baseline,
          environment ? *environment : *baseline};
}

VersionSource readDefault(JsonValue value) {
  if (value.type() != JsonType::object) {
    constexpr std::array<std::string_view, 2> plain{"current", "none"};
    return {value.choice(plain) == 0 ? SourceKind::current : SourceKind::none};
  }
  const JsonObject source = value.object({"baseline", "commit"});
  const auto baseline = source.optionalText("baseline", maxConfigurationNameBytes);
  const auto commit = source.find("commit");
  if (baseline.has_value() == commit.has_value()) value.reject("must have either `baseline` or `commit`");
  if (baseline) return {SourceKind::baseline, *baseline};
  return {.kind = SourceKind::commit, .commit = CommitNumber{commit->integer(0)}};
}

void writeJson(JsonWriter& json, const Baseline& baseline) {
  const auto& root = baseline.root;
  json.beginObject()
      .field("name", baseline.name)
      .field("description", baseline.description)
      .field("commit", baseline.commit)
      .field("object", root ? std::optional{root->object} : std::nullopt)
      .field("version", root ? std::optional{root->number} : std::nullopt)
      .field("path", baseline.path)
      .field("author", baseline.author)
      .field("created", baseline.created)
      .endObject();
}

void writeJson(JsonWriter& json, const workspace::VersionDifference& line) {
  json.beginObject().field("object", line.object).field("path", line.path);
  json.fieldIf(line.oldPath.has_value(), "old_path", line.oldPath);
  json.field("from", line.from).field("to", line.to).endObject();
}

void writeJson(JsonWriter& json, const workspace::QuantityDifference& line) {
  json.beginObject().field("object", line.object).field("path", line.path);
  json.field("from", line.from).field("to", line.to).endObject();
}

void writeJson(JsonWriter& json, const workspace::Comparison& comparison) {
  json.beginObject().field("from", comparison.from).field("to", comparison.to);
  json.field("versions", comparison.versions).field("bill_of_materials", comparison.billOfMaterials);
  json.endObject();
}

void writeJson(JsonWriter& json, const EnvironmentEntry& entry) {
  json.beginObject()
      .field("object", entry.object)
      .field("path", entry.path)
      .fieldIf(entry.version.has_value(), "version", entry.version)
      .fieldIf(entry.environment.has_value(), "environment", entry.environment)
      .endObject();
}

void writeJson(JsonWriter& json, const VersionSource& source) {
  if (source.kind == SourceKind::current || source.kind == SourceKind::none) {
    json.value(source.kind);
    return;
  }
  json.beginObject().key(nameOf(source.kind));
  (source.kind == SourceKind::commit ? json.value(source.commit) : json.value(source.name)).endObject();
}

void writeJson(JsonWriter& json, const Environment& environment) {
  json.beginObject()
      .field("name", environment.name)
      .field("description", environment.description)
      .field("entries", environment.entries)
      .field("includes", environment.includes)
      .field("default", environment.fallback)
      .field("author", environment.author)
      .field("updated", environment.updated)
      .field("revision", environment.revision)
      .endObject();
}

void writeJson(JsonWriter& json, const Decision& decision) {
  json.beginObject()
      .field("kind", decision.kind)
      .fieldIf(decision.environment.has_value(), "environment", decision.environment)
      .fieldIf(decision.baseline.has_value(), "baseline", decision.baseline)
      .fieldIf(decision.target.has_value(), "target", decision.target)
      .field("via", decision.via)
      .endObject();
}

void writeJson(JsonWriter& json, const workspace::DecidedTree& decided) {
  json.beginObject().key("nodes").beginArray();
  for (std::size_t index = 0; index < decided.tree.size(); ++index) {
    const workspace::TreeNode& node = decided.tree[index];
    beginTreeNode(json, node).field("decided_by", decided.ofNodes[index]).key("components").beginArray();
    for (const workspace::TreeEdge& edge : node.components) {
      beginTreeEdge(json, edge);
      if (edge.dynamic) json.field("decided_by", decided.ofReferences.at(edge.object));
      json.endObject();
    }
    json.endArray().endObject();
  }
  json.endArray().endObject();
}

void writeJson(JsonWriter& json, const workspace::OutdatedPin& pin) {
  json.beginObject().field("object", pin.assembly.object).field("version", pin.assembly.number);
  json.field("path", pin.path).field("pinned", pin.pinned).field("current", pin.current).endObject();
}

void writeJson(JsonWriter& json, const workspace::MovedPin& pin) {
  json.beginObject().field("object", pin.object).field("path", pin.path);
  json.field("from", pin.from).field("to", pin.to).endObject();
}

void writeJson(JsonWriter& json, const workspace::PropagationStep& step) {
  json.beginObject().field("object", step.assembly.object).field("version", step.assembly.number);
  json.field("path", step.path).field("pins", step.pins).endObject();
}

void writeJson(JsonWriter& json, const workspace::NeededLock& lock) {
  json.beginObject().field("object", lock.object).field("path", lock.path).field("mode", Mode::derive);
  json.field("held", lock.held).field("conflicts", lock.conflicts).endObject();
}

void writeJson(JsonWriter& json, const workspace::Propagation& propagation) {
  json.beginObject().field("steps", propagation.steps).field("locks", propagation.locks).endObject();
}

}  // namespace tranca::api
