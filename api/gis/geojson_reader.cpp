

#include <algorithm>
#include <bit>
#include <cmath>

#include "tranca/api/gis/geojson.hpp"

namespace tranca::api {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr int maxCollectionDepth = 16;

GeometryKind kindNamed(JsonValue type) {
  const auto names = namesOf(GeometryKind{});
  const auto ofGeoJson =
      std::span(names).subspan(1, static_cast<std::size_t>(GeometryKind::geometryCollection));
  return static_cast<GeometryKind>(1 + type.choice(ofGeoJson));
}

class WkbBuilder {
 public:
  // NOLINTNEXTLINE(misc-no-recursion): maxCollectionDepth bounds it.
  void addGeometry(JsonValue value, std::optional<GeometryKind> implied, int depth = 0) {
    const JsonObject fields = value.openObject();
    if (const auto crs = fields.find("crs"))
      crs->reject("is not read. Leave it out, and convert the coordinates");
    const GeometryKind kind = implied && !fields.find("type") ? *implied : kindNamed(fields.at("type"));
    if (kind != GeometryKind::geometryCollection) {
      addShape(kind, fields.at("coordinates"));
      return;
    }
    if (depth == maxCollectionDepth) value.reject("is inside too many collections. Flatten them");
    addHeader(kind);
    for (const JsonValue part : counted(fields.at("geometries"))) addGeometry(part, std::nullopt, depth + 1);
  }

  /// Whether there is Z shows only at the first position, and the headers before it must say so.
  explicit WkbBuilder(std::optional<bool> hasZ = std::nullopt) : hasZ_(hasZ) {}
  bool hasZ() const { return hasZ_.value_or(false); }
  const std::string& wkb() const { return wkb_; }

 private:
  template <class Number>
  void add(Number number) {
    wkb_.append(reinterpret_cast<const char*>(&number), sizeof number);
  }

  void addHeader(GeometryKind kind) {
    wkb_ += '\1';
    add(static_cast<std::uint32_t>(kind) + (hasZ() ? 1000 : 0));
  }

  std::vector<JsonValue> counted(JsonValue list) {
    auto elements = list.array();
    add(static_cast<std::uint32_t>(elements.size()));
    return elements;
  }

  void addPosition(JsonValue position) {
    const auto numbers = position.array();
    if (numbers.size() != 2 && numbers.size() != 3) position.reject("must have two numbers, or three with Z");
    if (!hasZ_) hasZ_ = numbers.size() == 3;
    if (hasZ() != (numbers.size() == 3))
      position.reject("differs from the first position. Give Z to all or none");
    for (const JsonValue number : numbers) add(number.number());
  }

  void addPoint(JsonValue position) {
    if (!position.array().empty()) {
      addPosition(position);
      return;
    }
    for (int axis = 0; axis < (hasZ() ? 3 : 2); ++axis) add(std::nan(""));
  }

  void addLine(JsonValue line) {
    const auto positions = counted(line);
    for (const JsonValue position : positions) addPosition(position);
    if (positions.size() == 1) line.reject("is a line of one position. Give it two or more");
  }

  void addRing(JsonValue ring) {
    const auto positions = counted(ring);
    for (const JsonValue position : positions) addPosition(position);
    const auto same = [](JsonValue a, JsonValue b) { return a.number() == b.number(); };
    if (positions.size() < 4 ||
        !std::ranges::equal(positions.front().array(), positions.back().array(), same)) {
      ring.reject("is no closed ring. Give it four positions or more, the last the same as the first");
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): one level.
  void addShape(GeometryKind kind, JsonValue coordinates) {
    addHeader(kind);
    if (kind == GeometryKind::point) {
      addPoint(coordinates);
    } else if (kind == GeometryKind::lineString) {
      addLine(coordinates);
    } else if (kind == GeometryKind::polygon) {
      for (const JsonValue ring : counted(coordinates)) addRing(ring);
    } else {
      const auto single = static_cast<GeometryKind>(static_cast<int>(kind) - 3);
      for (const JsonValue part : counted(coordinates)) addShape(single, part);
    }
  }

  std::optional<bool> hasZ_;
  std::string wkb_;
};

}  // namespace

Geometry readJson(JsonValue value, As<Geometry> /*type*/) { return readGeoJson(value, {}); }

Geometry readGeoJson(JsonValue value, const Geometry& patched) {
  if (value.type() == JsonType::null) return {};
  std::optional<GeometryKind> implied;
  if (!patched.null() && patched.type().kind <= GeometryKind::geometryCollection)
    implied = patched.type().kind;
  WkbBuilder builder;
  builder.addGeometry(value, implied);
  if (builder.hasZ()) {
    builder = WkbBuilder(true);
    builder.addGeometry(value, implied);
  }
  return Geometry::fromWkb(builder.wkb());
}

}  // namespace tranca::api
