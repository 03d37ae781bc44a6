#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/folder/state.hpp"
#include "tranca/client/remote/view.hpp"

// Files that belong together: a Shapefile with its sidecars, a raster with its world file.
namespace tranca::client {

/// The paths of a main file, then of its companions.
using Family = std::vector<std::string_view>;

/// The families of two or more among `paths`. One companion, such as a .prj, can be in several.
std::vector<Family> familiesAmong(const std::vector<std::string_view>& paths);
std::vector<Family> trackedFamilies(const State& state);

/// `named`, and all that are in a family with one of them.
std::set<std::string_view> withFamilies(const std::set<std::string_view>& named,
                                        const std::vector<Family>& families);

/// The same for objects, as far as the folder tracks them.
std::set<ObjectId> withFamilies(const State& state, std::set<ObjectId> objects);
/// The same as far as the workspace has them.
std::set<ObjectId> withFamilies(Server& server, const Route& workspace, const State& state,
                                std::set<ObjectId> objects);

/// The new path of each member when the one at `from` moves to `to`.
std::map<std::string, std::string> renamedTogether(const Family& family, std::string_view from,
                                                   const std::string& to);

}  // namespace tranca::client
