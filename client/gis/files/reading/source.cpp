#include "tranca/client/gis/files/reading/source.hpp"

#include <fcntl.h>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/files/gdal/schemas.hpp"
#include "tranca/client/gis/files/geopackage/statement.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

void readGeoPackage(Source& source) {
  const GeoPackage package(source.file, GeoPackage::Access::read);
  const std::vector<FileLayer> layers = package.layers();
  std::vector<std::string> names;
  names.reserve(layers.size());
  for (const FileLayer& layer : layers) names.push_back(layer.name);
  for (const std::string& name : source.wanted(names)) {
    SourceLayer& layer = source.addLayer(*std::ranges::find(layers, name, &FileLayer::name));
    package.forEach(layer, [&](FeatureId id, Feature& feature) { layer.features.append(id, feature); });
    layer.features.finish();
  }
  SqlStatement contents(package.connection(), "SELECT table_name, data_type FROM gpkg_contents");
  while (source.options.layer.empty() && contents.next()) {
    const std::string table(contents.bytes(0));
    const auto same = [&](const std::string& name) { return lowerCase(name) == lowerCase(table); };
    if (std::ranges::any_of(names, same)) continue;
    source.warnings.push_back(
        fmt::format("Left out '{}' ({}), which is no table of features that can be read. 'tranca add' stores "
                    "a file whole.",
                    table, contents.bytes(1)));
  }
}

/// Only a GeoPackage may keep a type that is near what it holds: a Shapefile says Polygon for multipolygons.
void declareWhatItHolds(SourceLayer& layer, VectorFormat format) {
  auto& declared = layer.schema.geometry;
  const auto found = layer.features.commonType();
  if (!declared || !found) return;
  const auto admitted = [&](GeometryKind kind) { return declared->admits(kind); };
  if (format != VectorFormat::geoPackage) {
    declared = found;
  } else if (!std::ranges::all_of(layer.features.kinds(), admitted)) {
    declared->kind = GeometryKind::geometry;
  }
}

void completeLayer(Source& source, SourceLayer& layer) {
  const ReadOptions& options = source.options;
  declareWhatItHolds(layer, source.format);
  if (source.format != VectorFormat::geoPackage) makeRoomForFields(layer.schema);
  if (source.format != VectorFormat::geoPackage && !options.layer.empty()) layer.name = options.layer;
  if (options.crsGiven) layer.schema.crs = options.crs;
  if (!layer.schema.geometry) layer.schema.crs.reset();
  try {
    if (!options.ownFile) requireValid(layer.schema);
  } catch (const Error& error) {
    source.reject("in layer '{}': {}", layer.name, error.what());
  }
}

}  // namespace

SourceLayer& Source::addLayer(FileLayer layer) {
  return layers.emplace_back(SourceLayer{std::move(layer), Spool(*scratch)});
}

std::vector<std::string> Source::wanted(const std::vector<std::string>& names) const {
  if (names.empty()) reject("it has no layer of features. 'tranca add' stores a file whole.");
  if (options.layer.empty() || (names.size() == 1 && format != VectorFormat::geoPackage)) return names;
  for (const std::string& name : names) {
    if (lowerCase(name) == lowerCase(options.layer)) return {name};
  }
  refuse(ErrorCode::notFound, "'{}' has no layer '{}'. Give --layer one of: {}.", file.string(),
         options.layer, listed(names));
}

Source readVectorFile(const std::filesystem::path& file, ReadOptions options, ScratchFolder& scratch) {
  if (!std::filesystem::is_regular_file(file))
    refuse(ErrorCode::notFound, "There is no file '{}'. Check the name.", file.string());
  Source source{file, formatOfFile(file), std::move(options), &scratch};
  if (File::open(file, O_RDONLY).stamp().size == 0) source.reject("it is empty. Save it again.");
  if (source.format == VectorFormat::geoPackage) readGeoPackage(source);
  if (isShapefile(source.format)) readShapefiles(source);
  if (source.format == VectorFormat::flatGeobuf) readFlatGeobuf(source);
  if (source.format == VectorFormat::geoJson) readGeoJson(source);
  if (source.format == VectorFormat::csv) readCsv(source);
  for (SourceLayer& layer : source.layers) completeLayer(source, layer);
  return source;
}

bool beyondTheGlobe(const Geometry& geometry) {
  // Longitudes may run to 360, and a pole may be overshot by rounding.
  constexpr Box globe{-360.001, -90.001, 360.001, 90.001};
  const auto box = geometry.envelope();
  return box && !globe.contains(*box);
}

}  // namespace tranca::client
