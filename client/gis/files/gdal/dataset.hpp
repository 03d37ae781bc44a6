#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace tranca::client {

/// The only drivers that are ever registered. None of them follows a reference to another file or a URL.
enum class Driver { geoPackage, shapefile, flatGeobuf };

/// Options as GDAL takes them: "NAME=VALUE".
class GdalOptions {
 public:
  GdalOptions(std::vector<std::string> options = {}) : options_(std::move(options)) {}
  char** list();

 private:
  std::vector<std::string> options_;
  std::vector<char*> pointers_;
};

struct CloseGdalDataset {
  void operator()(void* dataset) const;
};
/// Owns a GDALDatasetH.
using GdalDataset = std::unique_ptr<void, CloseGdalDataset>;

/// Throws `invalid_request` unless that one driver can open the file.
GdalDataset openDataset(const std::filesystem::path& file, Driver driver, bool forUpdate = false,
                        GdalOptions options = {});
/// Throws `io_error`.
GdalDataset createDataset(const std::filesystem::path& file, Driver driver);

/// Whether the last thing that GDAL said was an error; a warning is forgotten.
bool gdalFailed();
[[noreturn]] void failToWrite(const std::filesystem::path& file, const std::string& cause);

}  // namespace tranca::client
