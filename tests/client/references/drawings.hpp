#pragma once

#include <gmock/gmock.h>

#include <map>
#include <string>
#include <vector>

#include "support/programs.hpp"

namespace tranca::test {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

/// Quantities by path.
using Parts = std::map<std::string, int>;

/// A STEP assembly that places each of `parts`, which are named as written there, in other files.
std::string stepNaming(const Parts& parts, const std::string& name = "top");
/// The direct components of a file.
Parts partsOf(const User& user, const std::string& file);
/// Runs a command that must succeed with --json, and gives "code path reference" for each warning.
Arguments warningsOf(const User& user, Arguments arguments);
/// What a command that must exit with 1 says.
std::string refusalOf(const User& user, const Arguments& arguments);

/// Two folders of an empty project.
class Drawings : public testing::Test {
 protected:
  /// Writes, adds and commits files as Ana, and brings them to Bruno.
  void publish(const Files& files) const {
    for (const auto& [path, bytes] : files) ana.write(path, bytes);
    ana.ok({"add", "."});
    ana.ok({"commit", "-m", "Publish"});
    bruno.ok({"update"});
  }

  Site site;
  const User ana = site.addMember("plant", "ana").clone("plant");
  const User bruno = site.addMember("plant", "bruno").clone("plant");
  const std::string solid = stepNaming({});
};

}  // namespace tranca::test
