#pragma once

#include <vector>

#include "tranca/api/gis/spatial_reference.hpp"
#include "tranca/model/gis/schema.hpp"

namespace tranca::api {

inline constexpr std::string_view crs84Uri = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";
/// Coordinates that have no place on the Earth.
inline constexpr std::string_view engineeringUri = "http://www.opengis.net/def/crs/OGC/0/Engineering2D";

/// Converts coordinates from one system to another, with x east in both. For one thread.
class Transformation {
 public:
  /// Changes nothing, to the bit.
  Transformation() = default;
  Transformation(const SpatialReference& from, const SpatialReference& to);

  bool identity() const { return identity_; }
  // These give nothing where the systems do not reach.
  std::optional<Geometry> operator()(Geometry geometry) const;
  /// The bounds of the image. West is greater than east if they cross the antimeridian.
  std::optional<Box> operator()(const Box& box) const;

 private:
  bool identity_ = true;
  std::shared_ptr<void> handle_;  ///< Null if PROJ knows no way.
};

/// One coordinate system in which a layer is served.
struct Projection {
  std::string uri;
  std::optional<SpatialReference> stored;  ///< Both are absent where they are the same.
  std::optional<SpatialReference> served;
  bool northFirst = false;  ///< The order of the axes in requests and answers.
  bool degrees = false;

  Transformation outward() const { return stored ? Transformation(*stored, *served) : Transformation(); }
  Transformation inward() const { return stored ? Transformation(*served, *stored) : Transformation(); }
  /// From x east to the order of the axes, and back.
  Geometry reordered(Geometry geometry) const;
  /// As an answer has it, given outward(). Nothing if it has no place in this system.
  std::optional<Geometry> shown(const Geometry& geometry, const Transformation& transformation) const;
};

/// Part 2: the coordinate systems of a collection.
class OfferedSystems {
 public:
  explicit OfferedSystems(const LayerSchema& schema);

  /// The first is the default.
  const std::vector<std::string>& uris() const { return uris_; }
  /// Nothing unless the layer's own system has an id.
  const std::optional<std::string>& storageUri() const { return storageUri_; }
  /// The default without a `uri`. A refusal names `source`, such as "query parameter `crs`".
  Projection projection(const std::optional<std::string>& uri = {}, std::string_view source = {}) const;

 private:
  std::optional<SpatialReference> stored_;  ///< Only if it is on the Earth.
  std::optional<std::string> storageUri_;
  std::vector<std::string> uris_;
};

}  // namespace tranca::api
