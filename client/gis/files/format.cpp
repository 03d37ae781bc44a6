#include "tranca/client/gis/files/format.hpp"

#include <map>

#include "tranca/client/failure.hpp"

namespace tranca::client {

VectorFormat formatOfFile(const std::filesystem::path& file) {
  using enum VectorFormat;
  static const std::map<std::string, VectorFormat> extensions{
      {".gpkg", geoPackage}, {".shp", shapefile},   {".zip", zippedShapefile},
      {".fgb", flatGeobuf},  {".geojson", geoJson}, {".json", geoJson},
      {".csv", csv},         {".tsv", csv},         {".txt", csv}};
  const auto found = extensions.find(lowerCase(file.extension().string()));
  if (found != extensions.end()) return found->second;
  fail(Fault::usage,
       "The extension of '{}' tells no known format. Give a .gpkg, .shp, .zip (of a Shapefile), .fgb, "
       ".geojson "
       "or .csv file.",
       file.string());
}

std::string lowerCase(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

}  // namespace tranca::client
