#pragma once

#include "tranca/api/dispatch/parameters.hpp"
#include "tranca/api/json/reader.hpp"
#include "tranca/api/json/writer.hpp"
#include "tranca/model/steering/baseline.hpp"
#include "tranca/model/steering/environment.hpp"

namespace tranca::workspace {
struct Comparison;
struct DecidedTree;
struct MovedPin;
struct NeededLock;
struct OutdatedPin;
struct Propagation;
struct PropagationStep;
struct QuantityDifference;
struct VersionDifference;
}  // namespace tranca::workspace

// Baselines, environments and propagation on the wire. The schemas are in
// api/openapi/parts/configuration.json.
namespace tranca::api {

inline constexpr std::size_t maxConfigurationNameBytes = 256;
inline constexpr std::size_t maxDescriptionBytes = 4096;

/// Throws `invalid_request` for more than one of `at`, `baseline` and `environment`.
void requireOneWayOfReading(const Parameters& given);

EnvironmentEntry readJson(JsonValue value, As<EnvironmentEntry> type);
VersionSource readIncluded(JsonValue value);
VersionSource readDefault(JsonValue value);

void writeJson(JsonWriter& json, const Baseline& baseline);
void writeJson(JsonWriter& json, const workspace::VersionDifference& line);
void writeJson(JsonWriter& json, const workspace::QuantityDifference& line);
void writeJson(JsonWriter& json, const workspace::Comparison& comparison);

void writeJson(JsonWriter& json, const EnvironmentEntry& entry);
void writeJson(JsonWriter& json, const VersionSource& source);
void writeJson(JsonWriter& json, const Environment& environment);
void writeJson(JsonWriter& json, const Decision& decision);
void writeJson(JsonWriter& json, const workspace::DecidedTree& decided);

void writeJson(JsonWriter& json, const workspace::OutdatedPin& pin);
void writeJson(JsonWriter& json, const workspace::MovedPin& pin);
void writeJson(JsonWriter& json, const workspace::PropagationStep& step);
void writeJson(JsonWriter& json, const workspace::NeededLock& lock);
void writeJson(JsonWriter& json, const workspace::Propagation& propagation);

}  // namespace tranca::api
