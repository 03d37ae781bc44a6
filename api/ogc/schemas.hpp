#pragma once

#include "tranca/model/gis/schema.hpp"

namespace tranca::api {

// Without a schema, a client guesses the types of fields from the first page.

/// JSON Schema of a collection's properties, in the form of Part 5. `url` is its own.
std::string jsonSchemaOf(const LayerSchema& schema, std::string_view url);

/// XML Schema, which is the only kind from which GDAL 3.6 learns that an integer has 64 bits.
std::string xmlSchemaOf(const LayerSchema& schema, std::string_view collection);

}  // namespace tranca::api
