#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "tranca/model/names.hpp"

namespace tranca::client {

enum class VectorFormat { geoPackage, shapefile, zippedShapefile, flatGeobuf, geoJson, csv };
constexpr auto namesOf(VectorFormat /*tag*/) {
  return words("GeoPackage", "Shapefile", "Shapefile", "FlatGeobuf", "GeoJSON", "CSV");
}

/// By the extension alone, so that no content chooses its own driver. Throws `usage` for any other.
VectorFormat formatOfFile(const std::filesystem::path& file);

inline bool isShapefile(VectorFormat format) {
  return format == VectorFormat::shapefile || format == VectorFormat::zippedShapefile;
}
/// Whether the types of fields are only told by their values.
inline bool isUntyped(VectorFormat format) { return format >= VectorFormat::geoJson; }

/// In ASCII only.
std::string lowerCase(std::string text);

}  // namespace tranca::client
