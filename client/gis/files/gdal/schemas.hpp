#pragma once

#include <filesystem>
#include <string>

#include "tranca/client/gis/files/gdal/dataset.hpp"
#include "tranca/model/gis/schema.hpp"

namespace tranca::client {

/// Of an OGRLayerH, without title and description. Throws `invalid_request` for a field that holds lists.
LayerSchema schemaOfLayer(void* layer);

/// Makes a layer with its fields, and returns the OGRLayerH. Throws `io_error`, naming `file`.
void* createLayer(void* dataset, const std::filesystem::path& file, const std::string& name,
                  const LayerSchema& schema, GdalOptions options);

/// Renames the id and geometry columns if fields have their names.
void makeRoomForFields(LayerSchema& schema);

}  // namespace tranca::client
