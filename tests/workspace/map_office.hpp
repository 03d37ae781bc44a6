#pragma once

#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {

inline Geometry shape(std::uint8_t kind, const std::vector<double>& coordinates) {
  std::string wkb{1, static_cast<char>(kind), 0, 0, 0};
  if (kind == 2) wkb += {static_cast<char>(coordinates.size() / 2), 0, 0, 0};
  return Geometry::fromWkb(
      wkb.append(reinterpret_cast<const char*>(coordinates.data()), coordinates.size() * sizeof(double)));
}
inline Geometry point(double x, double y) { return shape(1, {x, y}); }
inline Geometry line(const std::vector<double>& coordinates) { return shape(2, coordinates); }

/// Also a public dataset with one layer, "roads": feature 1 "west" at 1,1, and feature 2 "east" at 11,1.
class MapOffice : public Office {
 public:
  MapOffice() {
    const Work first = user("first");
    map = first
              .act([](Transaction& t) {
                return t.edit().create({.path = Path::parse("map.gpkg"), .dataset = true});
              })
              .id.object;
    define(first, schema);
    insert(first, "west", point(1, 1));
    insert(first, "east", point(11, 1));
    first.commit();
  }

  Target in(const Box& box) const { return {map, Scope::tree, Region{"", box}}; }
  GrantedItem lock(const Work& work, const Region& region, Mode mode = Mode::derive) const {
    return work
        .act([&](Transaction& t) { return t.checkOut({{.object = map, .mode = mode, .region = region}}); })
        .front();
  }
  GrantedItem lock(const Work& work, const Box& box, Mode mode = Mode::derive) const {
    return lock(work, Region{"", box}, mode);
  }
  void define(const Work& work, const LayerSchema& wanted, const std::string& layer = "roads") const {
    work.act([&](Transaction& t) { t.edit().dataset(map).define(layer, wanted); });
  }
  FeatureWritten apply(const Work& work, const FeatureWrite& write) const {
    return work.act([&](Transaction& t) { return t.edit().dataset(map).write("roads", {write}); }).front();
  }
  FeatureId insert(const Work& work, const std::string& name, const Geometry& geometry) const {
    return apply(work, {.geometry = geometry, .properties = {{"name", name}}}).id;
  }
  FeatureWritten name(const Work& work, int id, const std::string& text,
                      std::optional<VersionNumber> base = {}) const {
    return apply(work, {FeatureOp::update, FeatureId{id}, base, {}, {{"name", text}}});
  }
  static Texts namesIn(const DatasetReader& dataset, const FeatureFilter& filter = {}) {
    Texts names;
    for (const FeatureVersion& version : dataset.features("roads", filter).items)
      names.push_back(version.deleted ? "deleted" : std::get<std::string>(version.state.values.at(0)));
    return names;
  }
  Texts names(const Seat& seat) const { return namesIn(seat.reader().dataset(map)); }

  static constexpr Box west{0, 0, 10, 10};
  static constexpr Box east{10, 0, 20, 10};
  static constexpr VersionNumber one{1};
  const LayerSchema schema{.geometry = GeometryType{}, .fields = {{"name"}}};
  ObjectId map;
};

}  // namespace tranca::workspace::scenarios
