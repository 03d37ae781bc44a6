#include <cpl_conv.h>
#include <gdal.h>
#include <ogr_api.h>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/files/gdal/crs.hpp"
#include "tranca/client/gis/files/gdal/schemas.hpp"
#include "tranca/client/gis/files/reading/decoded_text.hpp"
#include "tranca/client/gis/files/reading/ogr_features.hpp"
#include "tranca/client/gis/files/reading/shapefile_parts.hpp"
#include "tranca/formats/input/encoding.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

bool isAscii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

/// What the bytes of a table say of its encoding.
struct TextEvidence {
  std::string sample;  ///< Empty if all is ASCII.
  bool utf8 = true;

  void add(const std::string& text) {
    if (!utf8 || isAscii(text)) return;
    utf8 = formats::isUtf8(text);
    if (sample.empty() || !utf8) sample = text;
  }
};

TextEvidence evidenceOfText(const Source& source, void* layer, const LayerSchema& schema) {
  TextEvidence evidence;
  for (const Field& field : schema.fields) evidence.add(field.name);
  forEachOgrFeature(source, layer, schema, [&](FeatureId, Feature& feature) {
    for (const Value& value : feature.values) {
      if (const auto* text = std::get_if<std::string>(&value)) evidence.add(*text);
    }
  });
  return evidence;
}

std::string encodingOfTable(Source& source, void* layer, const LayerSchema& schema) {
  if (!source.options.encoding.empty()) return source.options.encoding;
  const auto stated = [&](const char* item) -> std::string {
    const char* value = TRANCA_GDAL(GDALGetMetadataItem)(layer, item, "SHAPEFILE");
    return value == nullptr ? "" : encodingNamed(value).value_or("");
  };
  const TextEvidence text = evidenceOfText(source, layer, schema);
  std::string declared = stated("ENCODING_FROM_CPG");
  if (declared.empty()) declared = stated("CPG_VALUE");
  // Legacy text is almost never valid UTF-8, whereas many programs write UTF-8 under any language byte.
  if (text.sample.empty() || (text.utf8 && (declared.empty() || declared == "UTF-8"))) return "UTF-8";
  if (text.utf8) {
    source.reject(
        "its .cpg says {0}, but text such as '{1}' looks like UTF-8. Give --encoding UTF-8 or --encoding "
        "{0}.",
        declared, text.sample);
  }
  if (!declared.empty()) return declared;
  std::string marked = stated("ENCODING_FROM_LDID");
  if (marked.empty()) {
    source.reject("nothing says in which code page text such as '{}' is. Name it, as in --encoding CP1252.",
                  formats::toUtf8(text.sample));
  }
  if (marked != "ISO-8859-1") return marked;
  // The language byte 0x57 only means "the code page of the author's Windows".
  source.warnings.push_back(
      fmt::format("'{}' has no .cpg, so its text is read as CP1252, as in '{}'. If that is wrong, import it "
                  "again with --encoding.",
                  source.file.string(), formats::toUtf8(text.sample)));
  return "CP1252";
}

void decodeText(const Source& source, std::string& text, const std::string& encoding,
                std::string_view where) {
  if (isAscii(text) && encoding == "UTF-8") return;
  auto decoded = formats::converted(text, encoding);
  if (!decoded) {
    source.reject("'{}' in {} is not {}. Name the right code page with --encoding.", formats::toUtf8(text),
                  where, encoding);
  }
  text = std::move(*decoded);
}

/// GDAL would read as many records as the shorter file has, and say nothing.
void requireMatchingTable(const Source& source, const std::filesystem::path& dbf, std::int64_t shapes) {
  std::array<std::uint32_t, 2> header{};  // A version and a date, then the number of records.
  if (!std::ifstream(dbf, std::ios::binary).read(reinterpret_cast<char*>(header.data()), sizeof header))
    source.reject("its .dbf, which has the attributes, is missing or empty. Put it beside the .shp.");
  if (header[1] != shapes)
    source.reject("it has {} shapes, but its .dbf has {} rows. Take files that were saved together.", shapes,
                  header[1]);
}

std::optional<CoordinateSystem> systemInPrj(const Source& source, const std::filesystem::path& prj,
                                            const std::optional<CoordinateSystem>& byGdal) {
  const std::string text = readWhole(prj).value_or("");
  const std::size_t start = text.find_first_not_of("\xEF\xBB\xBF \t\r\n");
  if (byGdal || start == std::string::npos || source.options.crsGiven) return byGdal;
  auto crs = coordinateSystemNamed(text.substr(start));
  if (!crs)
    source.reject("its .prj names no coordinate system that can be read. Give one, as in --crs EPSG:4326.");
  return crs;
}

void readShapefile(Source& source, const std::string& name, const std::filesystem::path& shp) {
  const auto part = [&](const char* extension) {
    return std::filesystem::path(shp).replace_extension(extension);
  };
  TRANCA_GDAL(CPLSetConfigOption)("SHAPE_RESTORE_SHX", std::filesystem::exists(part(".shx")) ? "NO" : "YES");
  GdalDataset dataset;
  try {
    dataset = openDataset(shp, Driver::shapefile, false, {{"ENCODING=", "ADJUST_GEOM_TYPE=ALL_SHAPES"}});
  } catch (const Error&) {
    source.reject("the .shp or .shx of '{}' is damaged, or no Shapefile. Take another copy.", name);
  }
  void* handle = TRANCA_GDAL(GDALDatasetGetLayer)(dataset.get(), 0);
  LayerSchema schema = schemaOfLayer(handle);
  if (!schema.geometry) source.reject("the .shp of '{}' is damaged. Take another copy.", name);
  requireMatchingTable(source, part(".dbf"), TRANCA_GDAL(OGR_L_GetFeatureCount)(handle, 1));
  schema.crs = systemInPrj(source, part(".prj"), schema.crs);
  const std::string encoding = encodingOfTable(source, handle, schema);
  for (Field& field : schema.fields) decodeText(source, field.name, encoding, "the names of the fields");
  SourceLayer& layer = source.addLayer({name, schema});
  forEachOgrFeature(source, handle, schema, [&](FeatureId id, Feature& feature) {
    for (Value& value : feature.values) {
      if (auto* text = std::get_if<std::string>(&value))
        decodeText(source, *text, encoding, fmt::format("feature {}", id.value));
    }
    layer.features.append(id, feature);
  });
  layer.features.finish();
}

}  // namespace

void readShapefiles(Source& source) {
  for (const auto& [name, shp] : gatherShapefiles(source)) readShapefile(source, name, shp);
}

}  // namespace tranca::client
