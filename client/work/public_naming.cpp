#include "tranca/client/work/public_naming.hpp"

#include "tranca/client/folder/selection.hpp"
#include "tranca/model/error.hpp"

namespace tranca::client {

ObjectId publicObjectNamed(Workbench& bench, const std::string& typed, std::initializer_list<Route> sources) {
  const std::string path = bench.projectPath(typed);
  for (const Route& source : sources) {
    if (const auto object = View(bench.server(), source).objectAt(path)) return *object;
  }
  if (const Entry* entry = bench.inFolder() ? entryAt(bench.state(), path) : nullptr) {
    for (const Route& source : sources) {
      if (View(bench.server(), source).only({entry->object}).at(entry->object)) return entry->object;
    }
  }
  refuse(ErrorCode::notFound, "'{}' is no public file there. Check the name, or check the file in first.",
         typed);
}

std::string requiredName(const Arguments& given, const std::string& parameter) {
  std::string name = given.text(parameter);
  if (name.empty()) fail(Fault::usage, "{} is empty. Give a name.", parameter);
  return name;
}

}  // namespace tranca::client
