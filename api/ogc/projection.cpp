#include "tranca/api/ogc/projection.hpp"

#include <fmt/format.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <cmath>

#include "tranca/api/gis/geojson.hpp"
#include "tranca/model/error.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::api {
namespace {

constexpr std::string_view crsUriStart = "http://www.opengis.net/def/crs/";
constexpr int pointsOnAnEdge = 64;

std::string uriOfSystem(std::string_view id) {
  if (id == "EPSG:4326" || id == "OGC:CRS84") return std::string(crs84Uri);
  const std::size_t colon = id.find(':');
  return fmt::format("{}{}/0/{}", crsUriStart, id.substr(0, colon), id.substr(colon + 1));
}

SpatialReference systemOfUri(std::string_view uri) {
  // For CRS84 under its own name, PROJ can choose another datum shift, a metre from that of other programs.
  if (uri == crs84Uri) return SpatialReference::fromId("EPSG:4326").value();
  uri.remove_prefix(crsUriStart.size());
  const auto id = fmt::format("{}:{}", uri.substr(0, uri.find('/')), uri.substr(uri.rfind('/') + 1));
  return SpatialReference::fromId(id).value();
}

bool isFinite(const Box& box) { return std::isfinite(box.west + box.south + box.east + box.north); }

}  // namespace

Transformation::Transformation(const SpatialReference& from, const SpatialReference& to) : identity_(false) {
  if (void* handle = TRANCA_GDAL(OCTNewCoordinateTransformation)(from.handle(), to.handle())) {
    handle_.reset(handle, TRANCA_GDAL(OCTDestroyCoordinateTransformation));
  }
}

std::optional<Geometry> Transformation::operator()(Geometry geometry) const {
  if (identity_ || geometry.null()) return geometry;
  const OgrGeometry shape = geometry.toOgr();
  if (TRANCA_GDAL(OGR_G_IsEmpty)(shape.get()) != 0) return geometry;
  if (!handle_ || TRANCA_GDAL(OGR_G_Transform)(shape.get(), handle_.get()) != OGRERR_NONE)
    return std::nullopt;
  return Geometry::fromOgr(shape.get());
}

std::optional<Box> Transformation::operator()(const Box& box) const {
  Box image = box;
  const bool done =
      identity_ || (handle_ && TRANCA_GDAL(OCTTransformBounds)(
                                   handle_.get(), box.west, box.south, box.east, box.north, &image.west,
                                   &image.south, &image.east, &image.north, pointsOnAnEdge) != 0);
  return done && isFinite(image) ? std::optional(image) : std::nullopt;
}

Geometry Projection::reordered(Geometry geometry) const {
  if (!northFirst || geometry.null()) return geometry;
  const OgrGeometry shape = geometry.toOgr();
  TRANCA_GDAL(OGR_G_SwapXY)(shape.get());
  return Geometry::fromOgr(shape.get());
}

std::optional<Geometry> Projection::shown(const Geometry& geometry,
                                          const Transformation& transformation) const {
  // An arc is one only in its own system, so it becomes lines first.
  auto image = transformation(linearised(geometry));
  return image ? std::optional(reordered(std::move(*image))) : std::nullopt;
}

OfferedSystems::OfferedSystems(const LayerSchema& schema) {
  if (schema.crs) {
    stored_ = SpatialReference::fromId(schema.crs->id);
    if (stored_) storageUri_ = uriOfSystem(schema.crs->id);
    if (!stored_) stored_ = SpatialReference::fromWkt(schema.crs->wkt);
  }
  if (!stored_ || !(stored_->geographic() || stored_->projected())) {
    stored_.reset();
    storageUri_.reset();
    uris_.emplace_back(schema.geometry ? engineeringUri : crs84Uri);
    return;
  }
  uris_ = {std::string(crs84Uri), fmt::format("{}EPSG/0/4326", crsUriStart), uriOfSystem("EPSG:3857")};
  if (storageUri_ && std::ranges::count(uris_, *storageUri_) == 0) uris_.push_back(*storageUri_);
}

Projection OfferedSystems::projection(const std::optional<std::string>& uri, std::string_view source) const {
  Projection result{uri.value_or(uris_.front())};
  if (result.uri.starts_with("https:")) result.uri.erase(4, 1);
  if (std::ranges::count(uris_, result.uri) == 0) {
    refuse(ErrorCode::invalidRequest, "The {} names no coordinate system of this collection. Use one of: {}.",
           source, fmt::join(uris_, ", "));
  }
  if (!stored_) return result;
  const SpatialReference served = systemOfUri(result.uri);
  result.northFirst = result.uri != crs84Uri && served.northFirst();
  result.degrees = served.geographic();
  if (result.uri != storageUri_ && !stored_->sameAs(served)) {
    result.stored = stored_;
    result.served = served;
  }
  return result;
}

}  // namespace tranca::api
