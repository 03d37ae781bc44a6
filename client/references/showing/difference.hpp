#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// One side of a comparison: a version, or the file on disk.
struct Side {
  std::optional<VersionNumber> version;
  std::string path;
  std::optional<Content> content;
  std::vector<Component> components;
  std::filesystem::path bytes;  ///< Where they are on this machine, if comparesBytes().
};

/// Whether a comparison looks into the files, so that they must be fetched.
bool comparesBytes(const Side& before, const Side& after);

/// The paths of parts that the folder's workspace may not have.
using PartPaths = std::map<ObjectId, std::string>;

/// An item of the answer of `diff`.
Json differenceOf(Workbench& bench, const Side& before, const Side& after, const PartPaths& paths = {});
void reportDifference(const Json& difference, Report& report);

}  // namespace tranca::client
