#pragma once

#include "tranca/client/gis/files/reading/source.hpp"

namespace tranca::client {

struct Loss {
  std::string layer;
  std::string detail;
};

/// An export that is written and checked in a scratch folder, and is not in its place yet.
class StagedExport {
 public:
  /// `scratch` is on the file system of `target`. Only a GeoPackage takes more than one layer.
  StagedExport(const std::vector<SourceLayer>& layers, std::filesystem::path target, ScratchFolder& scratch);

  /// G9
  const std::vector<Loss>& losses() const { return losses_; }
  /// Renames it into place. Of a Shapefile the .shp comes last, so that no mix of old and new can be opened.
  void publish() const;

 private:
  std::filesystem::path target_;
  std::filesystem::path staged_;
  std::vector<Loss> losses_;
};

/// The files that exist and that an export to `target` would replace or remove.
std::vector<std::filesystem::path> filesReplacedBy(const std::filesystem::path& target);

}  // namespace tranca::client
