#include <array>

#include "tranca/formats/containers/xml.hpp"
#include "tranca/formats/containers/zip.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"

namespace tranca::formats {
namespace {

std::string_view upTo(std::string_view text, char stop) { return text.substr(0, text.find(stop)); }

/// What follows `start`, up to `stop`; empty without `start`.
std::string_view between(std::string_view text, std::string_view start, char stop) {
  const std::size_t at = text.find(start);
  return at == std::string_view::npos ? std::string_view() : upTo(text.substr(at + start.size()), stop);
}

/// The archive in what follows /vsizip/ or its like: `a.zip/roads.shp` or `{a.bin}/roads.shp`.
std::string_view archiveOf(std::string_view path) {
  if (path.starts_with('{')) return between(path, "{", '}');
  const std::string lower = lowerCase(path);
  for (const std::string_view ending : {".zip/", ".kmz/", ".tar/", ".tgz/", ".gz/", ".7z/", ".rar/"}) {
    const std::size_t at = lower.find(ending);
    if (at != std::string::npos) return path.substr(0, at + ending.size() - 1);
  }
  return path;
}

/// The file in a GDAL dataset name; empty for a service or a database.
std::string_view datasetFile(std::string_view name) {
  name = upTo(name, '|');
  if (name.starts_with('<') || name.starts_with('{')) return {};
  const std::string driver = schemeOf(name);
  if (driver == "gpkg") {
    // GPKG:file:table
    name.remove_prefix(driver.size() + 1);
    name = name.substr(0, name.find(':', 2));
  } else if (name.find(":\"") != std::string_view::npos) {
    // NETCDF:"file":variable
    name = between(name, ":\"", '"');
    if (!hasExtension(name)) return {};
  }
  for (const std::string_view prefix : {"/vsizip/", "/vsitar/", "/vsigzip/", "/vsi7z/", "/vsirar/"}) {
    if (name.starts_with(prefix)) name = archiveOf(name.substr(prefix.size()));
  }
  return name.starts_with("/vsi") || !schemeOf(name).empty() ? std::string_view() : name;
}

Reference layerUri(std::string_view uri) {
  const std::string scheme = schemeOf(uri);
  if (!scheme.empty() && scheme != "file") return {};
  return {.text = std::string(uri), .uri = true};
}

/// The text of the reference is empty if the layer is not in a file.
Reference layerReference(std::string_view provider, std::string_view source) {
  constexpr std::array<std::string_view, 6> fileProviders{"ogr", "gdal", "mdal", "pdal", "copc", "ept"};
  if (provider == "delimitedtext") return layerUri(upTo(source, '?'));
  if (provider == "gpx") return {.text = std::string(upTo(source, '?'))};
  if (provider == "spatialite") return {.text = std::string(between(source, "dbname='", '\''))};
  if (source.find("type=mbtiles") != std::string_view::npos) return layerUri(between(source, "url=", '&'));
  if (std::find(fileProviders.begin(), fileProviders.end(), provider) == fileProviders.end()) return {};
  std::string_view path = datasetFile(source);
  while (path.ends_with('/')) path.remove_suffix(1);
  const bool isFolder = lowerCase(path).ends_with(".gdb") || (provider == "ogr" && extensionOf(path).empty());
  return {.text = std::string(path), .target = isFolder ? Target::folder : Target::file};
}

class QgisProject : public XmlHandler {
 public:
  explicit QgisProject(Findings& findings) : findings_(findings) {}

  void open(const Nesting& nesting, const XmlAttributes& attributes) override {
    if (nesting.back() == "maplayer") {
      source_.clear();
      // Old projects name no provider for a raster.
      provider_ = attributes["type"] == "raster" ? "gdal" : "";
    }
    if (attributes["embedded"] == "1") findings_.mention({.text = std::string(attributes["project"])});
  }

  void close(const Nesting& nesting, std::string_view text) override {
    if (endsIn(nesting, {"maplayer", "datasource"})) source_ = trimmed(text);
    if (endsIn(nesting, {"maplayer", "provider"}) && !trimmed(text).empty()) provider_ = trimmed(text);
    if (nesting.back() == "maplayer") findings_.count(layerReference(provider_, source_));
  }

 private:
  Findings& findings_;
  std::string source_;
  std::string provider_;
};

void readQgisProject(Source source, Findings& findings) {
  QgisProject project(findings);
  parseXml(source, "qgis", project);
}

}  // namespace

void readQgs(const Input& input, Findings& findings) { readQgisProject(Source(input.content), findings); }

void readQgz(const Input& input, Findings& findings) {
  readQgisProject(openZipEntry(input.content, ".qgs"), findings);
}

}  // namespace tranca::formats
