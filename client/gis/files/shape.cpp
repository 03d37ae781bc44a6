#include "tranca/client/gis/files/shape.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstring>

namespace tranca::client {
namespace {

bool hasBareRings(GeometryKind kind) {
  return kind == GeometryKind::polygon || kind == GeometryKind::triangle;
}

template <class Number>
Number takeFromWkb(std::string_view& wkb) {
  Number number{};
  const std::string_view rest = wkb.substr(sizeof number);
  std::memcpy(&number, wkb.data(), sizeof number);
  wkb = rest;
  return number;
}

template <class Number>
void appendToWkb(std::string& wkb, Number number) {
  wkb.append(reinterpret_cast<const char*>(&number), sizeof number);
}

Shape takeShape(std::string_view& wkb, std::optional<GeometryType> ring) {
  Shape shape;
  if (ring) {
    shape.type = {GeometryKind::lineString, ring->z, ring->m};
  } else {
    wkb = wkb.substr(1);
    const auto code = takeFromWkb<std::uint32_t>(wkb);
    shape.type = {static_cast<GeometryKind>(code % 1000), (code / 1000 & 1U) != 0, (code / 1000 & 2U) != 0};
  }
  const bool point = shape.type.kind == GeometryKind::point;
  const std::size_t count = point ? 1 : takeFromWkb<std::uint32_t>(wkb);
  for (std::size_t index = 0; index < count * (shape.hasVertices() ? shape.dimensions() : 1); ++index) {
    if (shape.hasVertices()) {
      shape.coordinates.push_back(takeFromWkb<double>(wkb));
    } else {
      shape.parts.push_back(
          takeShape(wkb, hasBareRings(shape.type.kind) ? std::optional{shape.type} : std::nullopt));
    }
  }
  if (point && std::isnan(shape.coordinates[0]) && std::isnan(shape.coordinates[1]))
    shape.coordinates.clear();
  return shape;
}

void appendShape(std::string& wkb, const Shape& shape, bool ring) {
  if (!ring) {
    wkb += '\1';
    appendToWkb(wkb, static_cast<std::uint32_t>(shape.type.kind) + (shape.type.z ? 1000U : 0U) +
                         (shape.type.m ? 2000U : 0U));
  }
  if (shape.type.kind != GeometryKind::point) {
    appendToWkb(
        wkb, static_cast<std::uint32_t>(shape.coordinates.size() / shape.dimensions() + shape.parts.size()));
  } else if (shape.coordinates.empty()) {
    for (std::size_t axis = 0; axis < shape.dimensions(); ++axis) appendToWkb(wkb, std::nan(""));
  }
  for (const double coordinate : shape.coordinates) appendToWkb(wkb, coordinate);
  for (const Shape& part : shape.parts) appendShape(wkb, part, hasBareRings(shape.type.kind));
}

std::string wktBody(const Shape& shape) {
  using enum GeometryKind;
  std::string body;
  for (std::size_t index = 0; index < shape.coordinates.size(); ++index)
    body += fmt::format("{}{}", index % shape.dimensions() == 0 ? ',' : ' ', shape.coordinates[index]);
  for (const Shape& part : shape.parts) {
    const GeometryKind kind = part.type.kind;
    const bool implied = shape.type.kind != geometryCollection && (kind <= polygon || kind == triangle);
    body += ',' + (implied ? wktBody(part) : wktOfShape(part));
  }
  return body.empty() ? "EMPTY" : '(' + body.substr(1) + ')';
}

void turnClockwise(Shape& ring) {
  std::vector<double>& all = ring.coordinates;
  const std::size_t step = ring.dimensions();
  double area = 0;
  for (std::size_t at = step; at < all.size(); at += step)
    area += (all[at - step] - all[0]) * (all[at + 1] - all[1]) -
            (all[at] - all[0]) * (all[at - step + 1] - all[1]);
  if (area <= 0) return;
  for (std::size_t at = 0; at + step < all.size() - at; at += step)
    std::swap_ranges(&all[at], &all[at + step], &all[all.size() - step - at]);
}

void turnRings(Shape& shape) {
  for (Shape& part : shape.parts) hasBareRings(shape.type.kind) ? turnClockwise(part) : turnRings(part);
}

}  // namespace

Shape Shape::of(const Geometry& geometry) {
  std::string_view wkb = geometry.wkb();
  return takeShape(wkb, std::nullopt);
}

Geometry Shape::geometry() const {
  std::string wkb;
  appendShape(wkb, *this, false);
  return Geometry::trusted(std::move(wkb));
}

bool Shape::hasVertices() const {
  return type.kind == GeometryKind::point || type.kind == GeometryKind::lineString ||
         type.kind == GeometryKind::circularString;
}

std::string wktOfShape(const Shape& shape) {
  std::string tag(nameOf(shape.type.kind));
  for (char& c : tag) c = static_cast<char>(std::toupper(c));
  const std::string axes = std::string(shape.type.z ? "Z" : "") + (shape.type.m ? "M" : "");
  return tag + ' ' + (axes.empty() ? "" : axes + ' ') + wktBody(shape);
}

Geometry asShapefileHolds(const Geometry& geometry) {
  if (geometry.null() || geometry.type().kind <= GeometryKind::lineString) return geometry;
  Shape shape = Shape::of(geometry);
  turnRings(shape);
  const bool several =
      shape.type.kind == GeometryKind::multiLineString || shape.type.kind == GeometryKind::multiPolygon;
  return (several && shape.parts.size() == 1 ? shape.parts.front() : shape).geometry();
}

Geometry asMultipart(const Geometry& geometry) {
  if (geometry.null()) return geometry;
  GeometryType type = geometry.type();
  if (type.kind != GeometryKind::lineString && type.kind != GeometryKind::polygon) return geometry;
  type.kind = type.kind == GeometryKind::polygon ? GeometryKind::multiPolygon : GeometryKind::multiLineString;
  return Shape{type, {}, {Shape::of(geometry)}}.geometry();
}

}  // namespace tranca::client
