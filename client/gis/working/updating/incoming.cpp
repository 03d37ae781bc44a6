#include "tranca/client/gis/working/updating/incoming.hpp"

#include <cstdint>
#include <cstring>
#include <string_view>

namespace tranca::client {
namespace {

// A feature is its geometry and its values, each as a letter for its kind, a size, and bytes.

template <class Number>
std::string_view bytesOfNumber(const Number& number) {
  return {reinterpret_cast<const char*>(&number), sizeof number};
}

template <class Number>
Number numberInBytes(std::string_view bytes) {
  Number number{};
  std::memcpy(&number, bytes.data(), sizeof number);
  return number;
}

void appendPiece(std::string& packed, char kind, std::string_view bytes) {
  packed += kind;
  packed += bytesOfNumber(static_cast<std::uint32_t>(bytes.size()));
  packed += bytes;
}

std::string packFeature(const Feature& feature) {
  std::string packed;
  appendPiece(packed, 'g', feature.geometry.wkb());
  for (const Value& value : feature.values) {
    if (const auto* integer = std::get_if<std::int64_t>(&value))
      appendPiece(packed, 'i', bytesOfNumber(*integer));
    else if (const auto* number = std::get_if<double>(&value))
      appendPiece(packed, 'f', bytesOfNumber(*number));
    else if (const auto* text = std::get_if<std::string>(&value))
      appendPiece(packed, 's', *text);
    else
      appendPiece(packed, 'n', "");
  }
  return packed;
}

Feature unpackFeature(std::string_view packed) {
  constexpr std::size_t headBytes = 1 + sizeof(std::uint32_t);
  Feature feature;
  while (!packed.empty()) {
    const char kind = packed.front();
    const std::string_view bytes = packed.substr(headBytes, numberInBytes<std::uint32_t>(packed.substr(1)));
    if (kind == 'g') feature.geometry = Geometry::trusted(std::string(bytes));
    if (kind == 'i') feature.values.emplace_back(numberInBytes<std::int64_t>(bytes));
    if (kind == 'f') feature.values.emplace_back(numberInBytes<double>(bytes));
    if (kind == 's') feature.values.emplace_back(std::string(bytes));
    if (kind == 'n') feature.values.emplace_back();
    packed.remove_prefix(headBytes + bytes.size());
  }
  return feature;
}

}  // namespace

// SQLite makes a temporary database for an empty name.
Incoming::Incoming() : sql_("", Sql::Access::create) {
  sql_.script("BEGIN; CREATE TABLE features(layer TEXT, id INT, version INT, state BLOB, UNIQUE(layer, id))");
}

void Incoming::add(const std::string& layer, const FeatureVersion& feature) {
  const std::string state = feature.deleted ? "" : packFeature(feature.state);
  sql_.run("REPLACE INTO features VALUES (?, ?, ?, ?)", layer, feature.id.value, feature.number.value,
           SqlBlob{state});
}

std::optional<FeatureId> Incoming::highestId(const std::string& layer) {
  const auto id = sql_.integer("SELECT max(id) FROM features WHERE layer = ?", layer);
  return id ? std::optional(FeatureId{*id}) : std::nullopt;
}

void Incoming::forEach(const std::string& layer, const std::function<void(IncomingFeature&)>& visit) {
  SqlStatement& row =
      sql_.query("SELECT id, version, state FROM features WHERE layer = ? ORDER BY id", layer);
  while (row.next()) {
    IncomingFeature feature{FeatureId{row.integer(0)}, VersionNumber{row.integer(1)}};
    if (!row.bytes(2).empty()) feature.state = unpackFeature(row.bytes(2));
    visit(feature);
  }
}

}  // namespace tranca::client
