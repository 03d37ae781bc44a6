#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tranca/client/gis/files/format.hpp"
#include "tranca/client/gis/files/spool.hpp"
#include "tranca/model/error.hpp"

namespace tranca::client {

/// What settles that which a file leaves open. An empty text is an option that was not given.
struct ReadOptions {
  std::string
      layer;  ///< Picks one of a file's layers, or names the only one of a file that cannot have more.
  std::string encoding;
  bool crsGiven = false;
  std::optional<CoordinateSystem> crs;
  /// The layer that the file is probably a new state of. It only answers what the file does not.
  std::optional<LayerSchema> known;
  // For CSV:
  std::string x;
  std::string y;
  std::string wkt;
  bool table = false;
  std::optional<char> delimiter;
  std::optional<char> decimal;
  std::optional<std::int64_t> headerLine;
  /// For a file that an export has just written: take its coordinates as they come.
  bool ownFile = false;
};

/// A layer that has been read to its end.
struct SourceLayer : FileLayer {
  Spool features;
};

/// One file while it is read, and then all that it held.
struct Source {
  std::filesystem::path file;
  VectorFormat format = VectorFormat::geoPackage;
  ReadOptions options;
  ScratchFolder* scratch = nullptr;
  std::vector<SourceLayer> layers;
  std::vector<std::string> warnings;  ///< What was assumed or left out.

  SourceLayer& addLayer(FileLayer layer);
  /// Of `names`, the ones that the options ask for. Throws `not_found`.
  std::vector<std::string> wanted(const std::vector<std::string>& names) const;

  /// Throws `invalid_request`: the file's name, then `detail`.
  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> detail, Args&&... args) const {
    refuse(ErrorCode::invalidRequest, "'{}': {}", file.string(),
           fmt::format(detail, std::forward<Args>(args)...));
  }
};

/// Reads all of a file, so that whatever is wrong with it shows before anything is done with it.
Source readVectorFile(const std::filesystem::path& file, ReadOptions options, ScratchFolder& scratch);

// One for each format.
void readShapefiles(Source& source);
void readFlatGeobuf(Source& source);
void readGeoJson(Source& source);
void readCsv(Source& source);

/// Whether a geometry lies where no longitude and latitude do.
bool beyondTheGlobe(const Geometry& geometry);

}  // namespace tranca::client
