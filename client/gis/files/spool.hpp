#pragma once

#include <filesystem>
#include <fstream>
#include <set>
#include <string>

#include "tranca/client/disk/scratch_folder.hpp"
#include "tranca/client/gis/files/geopackage/geopackage.hpp"

namespace tranca::client {

/// A layer's features in a temporary file, to be gone through many times with one in memory.
class Spool {
 public:
  explicit Spool(ScratchFolder& scratch);

  void append(FeatureId id, const Feature& feature);
  /// Call it before reading.
  void finish();

  std::size_t size() const { return size_; }
  /// Of the geometries that it holds.
  const std::set<GeometryKind>& kinds() const { return kinds_; }
  /// The narrowest type that they all are. Nothing if there are none.
  std::optional<GeometryType> commonType() const;

  void forEach(const FeatureVisitor& visit) const;

  class Reader {
   public:
    explicit Reader(const Spool& spool);
    /// Not after the last one.
    FeatureId next(Feature& feature);

   private:
    std::ifstream in_;
    std::string record_;
  };

 private:
  std::filesystem::path file_;
  std::ofstream out_;
  std::string record_;
  std::size_t size_ = 0;
  std::set<GeometryKind> kinds_;
  GeometryType common_;
};

// A feature in a temporary file.
void packFeature(std::string& bytes, const Feature& feature);
void unpackFeature(std::string_view bytes, Feature& feature);

}  // namespace tranca::client
