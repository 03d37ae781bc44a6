#pragma once

#include <optional>
#include <set>
#include <string>

#include "tranca/client/cli/arguments.hpp"
#include "tranca/client/cli/command.hpp"
#include "tranca/client/folder/state.hpp"
#include "tranca/client/json.hpp"

namespace tranca::client {

// Naming a part of a dataset on the command line, and to the server.

inline constexpr Parameter bboxOption{"[--bbox W,S,E,N]",
                                      "Only this area of a dataset, in its layer's coordinates"};
inline constexpr Parameter layerOption{"[--layer NAME]", "Only this layer of a dataset"};
inline constexpr Parameter featureOption{"[--feature ID]", "Only this feature of a dataset"};

/// From --bbox. Throws `usage`.
std::optional<Box> boxGiven(const Arguments& given);
/// From those three options; nothing without any. Throws `usage`.
std::optional<Region> regionGiven(const Arguments& given);

/// The API's targets: that region of each object, or else the objects in that scope.
Json targetsOf(const std::set<ObjectId>& objects, const std::optional<Region>& region, Scope scope);

/// Whether what the user `named` takes in a region that is held: an area does so by overlapping it.
bool namesRegion(const std::optional<Region>& named, const Region& held);

/// "roads.gpkg", or "area 0,0,1,1 of layer 'roads' of roads.gpkg", from a lock or a granted item.
std::string describePlace(const Json& record);

}  // namespace tranca::client
