#include "tranca/client/gis/files/reading/shapefile_parts.hpp"

#include <cpl_error.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fcntl.h>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/files/gdal/dataset.hpp"
#include "tranca/formats/input/encoding.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

using FilePath = std::filesystem::path;

/// Puts those of `files` that belong to `shp` in a new folder. No name from an archive reaches the disk.
FilePath gatherParts(Source& source, const FilePath& shp, const std::vector<FilePath>& files,
                     const std::function<void(const FilePath& from, const FilePath& to)>& bring) {
  const FilePath folder = source.scratch->newFolder();
  for (const std::string extension : {".shp", ".shx", ".dbf", ".prj", ".cpg"}) {
    const FilePath exact = extension == ".shp" ? shp : FilePath(shp).replace_extension(extension);
    auto part = std::ranges::find(files, exact);
    if (part == files.end())
      part = std::ranges::find_if(files,
                                  [&](const FilePath& file) { return lowerCase(file) == lowerCase(exact); });
    if (part != files.end()) bring(*part, folder / ("layer" + extension));
  }
  return folder / "layer.shp";
}

void unpackEntry(const Source& source, const std::string& entry, const FilePath& to) {
  constexpr std::size_t bufferBytes = 1 << 16;
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> in(TRANCA_GDAL(VSIFOpenL)(entry.c_str(), "rb"),
                                                         TRANCA_GDAL(VSIFCloseL));
  const File out = File::open(to, O_WRONLY | O_CREAT | O_EXCL);
  std::string buffer(bufferBytes, '\0');
  while (const std::size_t size = in ? TRANCA_GDAL(VSIFReadL)(buffer.data(), 1, buffer.size(), in.get()) : 0)
    out.write({buffer.data(), size});
  VSIStatBufL status{};
  if (!in || gdalFailed() || TRANCA_GDAL(VSIStatL)(entry.c_str(), &status) != 0 ||
      status.st_size != out.status().st_size)
    source.reject("its {} is damaged or encrypted. Unpack the archive, and import the .shp.",
                  to.extension().string());
}

std::map<std::string, FilePath> unpackShapefiles(Source& source) {
  // Under a name of our own, so that nothing in the user's can be read as part of the address.
  const FilePath link = source.scratch->newFolder() / "archive.zip";
  std::filesystem::create_symlink(std::filesystem::absolute(source.file), link);
  const std::string archive = "/vsizip/{/." + link.string() + "}/";
  const std::unique_ptr<char*, void (*)(char**)> listing(TRANCA_GDAL(VSIReadDirRecursive)(archive.c_str()),
                                                         TRANCA_GDAL(CSLDestroy));
  std::vector<FilePath> files;
  std::map<std::string, FilePath> found;
  std::vector<std::string> names;
  for (char** entry = listing.get(); entry != nullptr && *entry != nullptr; ++entry) {
    const FilePath& file = files.emplace_back(*entry);
    // macOS adds a "._" file for each real one.
    if (lowerCase(file.extension()) != ".shp" || file.filename().string().starts_with("._")) continue;
    names.push_back(formats::toUtf8(file.stem().string()));
    if (!found.emplace(names.back(), file).second)
      source.reject("it holds two Shapefiles called '{}'. Unpack it, and import each with --layer.",
                    names.back());
  }
  if (names.empty())
    source.reject("it is no complete zip archive with a .shp in it. Unpack it, and import what it holds.");
  std::map<std::string, FilePath> gathered;
  for (const std::string& name : source.wanted(names)) {
    gathered[name] =
        gatherParts(source, found.at(name), files, [&](const FilePath& from, const FilePath& to) {
          TRANCA_GDAL(CPLErrorReset)();
          unpackEntry(source, archive + from.string(), to);
        });
  }
  return gathered;
}

}  // namespace

std::map<std::string, std::filesystem::path> gatherShapefiles(Source& source) {
  if (source.format == VectorFormat::zippedShapefile) return unpackShapefiles(source);
  const FilePath shp = std::filesystem::absolute(source.file);
  std::vector<FilePath> files;
  for (const auto& entry : std::filesystem::directory_iterator(shp.parent_path()))
    files.push_back(entry.path());
  const auto link = [](const FilePath& from, const FilePath& to) {
    std::filesystem::create_symlink(from, to);
  };
  return {{formats::toUtf8(shp.stem().string()), gatherParts(source, shp, files, link)}};
}

}  // namespace tranca::client
