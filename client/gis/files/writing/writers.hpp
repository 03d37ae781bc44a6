#pragma once

#include <set>

#include "tranca/client/gis/files/reading/source.hpp"

namespace tranca::client {

// Each writes as much as its format holds, into a file that does not exist yet. What that is, is found out
// by reading the file again.

/// What it takes to read a written file again, and what that would not show.
struct Writing {
  std::set<FeatureId> omitted;
  std::vector<std::string> remarks;
  ReadOptions reading;
};

void writeGeoPackage(const std::vector<SourceLayer>& layers, const std::filesystem::path& file);
Writing writeShapefile(const SourceLayer& layer, const std::filesystem::path& file);
Writing writeFlatGeobuf(const SourceLayer& layer, const std::filesystem::path& file);
Writing writeGeoJson(const SourceLayer& layer, const std::filesystem::path& file);
Writing writeCsv(const SourceLayer& layer, const std::filesystem::path& file);

/// Packs the files of a folder.
void writeZip(const std::filesystem::path& folder, const std::filesystem::path& file);

}  // namespace tranca::client
