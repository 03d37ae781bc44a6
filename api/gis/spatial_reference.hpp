#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace tranca::api {

/// A coordinate system that GDAL understands, with x east and y north. GDAL would also take the name of a
/// file or a URL for one, so a caller's text gets to it only through these two factories.
class SpatialReference {
 public:
  /// From AUTHORITY:CODE.
  static std::optional<SpatialReference> fromId(std::string_view id);
  static std::optional<SpatialReference> fromWkt(std::string wkt);

  std::string wkt() const;
  bool geographic() const;
  bool projected() const;
  /// Apart from the order of latitude and longitude.
  bool sameAs(const SpatialReference& other) const;
  /// Whether its authority puts latitude or northing first.
  bool northFirst() const;
  /// An OGRSpatialReferenceH.
  void* handle() const { return handle_.get(); }

 private:
  SpatialReference();

  std::shared_ptr<void> handle_;
};

}  // namespace tranca::api
