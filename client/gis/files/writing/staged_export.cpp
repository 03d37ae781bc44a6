#include "tranca/client/gis/files/writing/staged_export.hpp"

#include <fcntl.h>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/files/writing/losses.hpp"

namespace tranca::client {
namespace {

Writing writeInFormat(const std::vector<SourceLayer>& layers, const std::filesystem::path& file,
                      ScratchFolder& scratch) {
  switch (formatOfFile(file)) {
    case VectorFormat::geoPackage:
      writeGeoPackage(layers, file);
      return {};
    case VectorFormat::shapefile:
      return writeShapefile(layers.front(), file);
    case VectorFormat::zippedShapefile: {
      const std::filesystem::path folder = scratch.newFolder();
      Writing writing = writeShapefile(layers.front(), folder / file.filename().replace_extension(".shp"));
      writeZip(folder, file);
      return writing;
    }
    case VectorFormat::flatGeobuf:
      return writeFlatGeobuf(layers.front(), file);
    case VectorFormat::geoJson:
      return writeGeoJson(layers.front(), file);
    default:
      return writeCsv(layers.front(), file);
  }
}

}  // namespace

StagedExport::StagedExport(const std::vector<SourceLayer>& layers, std::filesystem::path target,
                           ScratchFolder& scratch)
    : target_(std::move(target)), staged_(scratch.newFolder() / target_.filename()) {
  // GDAL gives the files of a Shapefile extensions in lower case.
  staged_.replace_extension(lowerCase(staged_.extension()));
  Writing writing = writeInFormat(layers, staged_, scratch);
  writing.reading.ownFile = true;
  const Source back = readVectorFile(staged_, writing.reading, scratch);
  for (const SourceLayer& layer : layers) {
    const auto read = layers.size() == 1 ? back.layers.begin()
                                         : std::ranges::find(back.layers, layer.name, &SourceLayer::name);
    if (read == back.layers.end())
      back.reject("the layer '{}' was not written. Export it alone, with --layer.", layer.name);
    for (std::string& detail : lossesBetween(layer, *read, back.format, writing))
      losses_.push_back({layer.name, std::move(detail)});
  }
}

void StagedExport::publish() const {
  std::vector<std::filesystem::path> companions;
  for (const auto& entry : std::filesystem::directory_iterator(staged_.parent_path())) {
    File::open(entry.path(), O_RDONLY).sync();
    if (entry.path() != staged_) companions.push_back(entry.path());
  }
  if (!companions.empty()) {
    for (const std::filesystem::path& old : filesReplacedBy(target_)) std::filesystem::remove(old);
  }
  for (const std::filesystem::path& companion : companions)
    std::filesystem::rename(companion, target_.parent_path() / companion.filename());
  std::filesystem::rename(staged_, target_);
  syncFolder(std::filesystem::absolute(target_).parent_path());
}

std::vector<std::filesystem::path> filesReplacedBy(const std::filesystem::path& target) {
  std::vector<std::filesystem::path> files{target};
  if (formatOfFile(target) == VectorFormat::shapefile) {
    // An old index or coordinate system would be taken for the new file's.
    for (const char* extension : {".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj"})
      files.push_back(std::filesystem::path(target).replace_extension(extension));
  }
  std::erase_if(files, [](const auto& file) {
    return !std::filesystem::exists(std::filesystem::symlink_status(file));
  });
  return files;
}

}  // namespace tranca::client
