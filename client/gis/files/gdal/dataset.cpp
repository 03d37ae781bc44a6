#include "tranca/client/gis/files/gdal/dataset.hpp"

#include <cpl_error.h>
#include <gdal.h>

#include <array>

#include "tranca/client/failure.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

struct DriverFacts {
  const char* name;
  const char* registration;
  const char* title;
};

const DriverFacts& registered(Driver driver) {
  static constexpr std::array<DriverFacts, 3> drivers{
      {{"GPKG", "RegisterOGRGeoPackage", "GeoPackage"},
       {"ESRI Shapefile", "RegisterOGRShape", "Shapefile"},
       {"FlatGeobuf", "RegisterOGRFlatGeobuf", "FlatGeobuf"}}};
  const DriverFacts& facts = drivers.at(static_cast<std::size_t>(driver));
  reinterpret_cast<void (*)()>(gdalSymbol(facts.registration))();
  TRANCA_GDAL(CPLErrorReset)();
  return facts;
}

/// Starts with "/.", so that GDAL takes it neither for a connection string nor for a /vsi address.
std::string plainFileName(const std::filesystem::path& file) {
  return "/." + std::filesystem::absolute(file).string();
}

}  // namespace

char** GdalOptions::list() {
  pointers_.clear();
  for (std::string& option : options_) pointers_.push_back(option.data());
  pointers_.push_back(nullptr);
  return pointers_.data();
}

void CloseGdalDataset::operator()(void* dataset) const { TRANCA_GDAL(GDALClose)(dataset); }

GdalDataset openDataset(const std::filesystem::path& file, Driver driver, bool forUpdate,
                        GdalOptions options) {
  const DriverFacts& facts = registered(driver);
  const std::array<const char*, 2> allowed{facts.name, nullptr};
  const unsigned flags = GDAL_OF_VECTOR | (forUpdate ? GDAL_OF_UPDATE : GDAL_OF_READONLY);
  GdalDataset dataset(
      TRANCA_GDAL(GDALOpenEx)(plainFileName(file).c_str(), flags, allowed.data(), options.list(), nullptr));
  if (dataset) return dataset;
  const std::string cause = lastGdalMessage();
  if (cause.find("database is locked") != std::string::npos)
    fail(Fault::io, "Another program is writing '{}'. Let it finish, and try again.", file.string());
  refuse(ErrorCode::invalidRequest, "'{}' cannot be opened as a {}{}. Check that it is one, and complete.",
         file.string(), facts.title, cause.empty() ? "" : " (" + cause + ')');
}

GdalDataset createDataset(const std::filesystem::path& file, Driver driver) {
  GDALDriverH handle = TRANCA_GDAL(GDALGetDriverByName)(registered(driver).name);
  GdalDataset dataset(
      TRANCA_GDAL(GDALCreate)(handle, plainFileName(file).c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  if (!dataset) failToWrite(file, lastGdalMessage());
  return dataset;
}

bool gdalFailed() {
  if (TRANCA_GDAL(CPLGetLastErrorType)() >= CE_Failure) return true;
  TRANCA_GDAL(CPLErrorReset)();
  return false;
}

void failToWrite(const std::filesystem::path& file, const std::string& cause) {
  fail(Fault::io, "Cannot write '{}': {}. Check the disk, and that no other program is writing the file.",
       file.string(), cause);
}

}  // namespace tranca::client
