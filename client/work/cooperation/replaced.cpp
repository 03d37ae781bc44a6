#include "tranca/client/work/cooperation/replaced.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace tranca::client {

std::set<ObjectId> replacedWork(Workbench& bench) {
  const State& state = bench.state();
  const auto isSaved = [](const auto& each) {
    return each.second.saved && each.second.heldAs == HeldAs::own;
  };
  std::set<ObjectId> replaced;
  if (!state.transaction || std::ranges::none_of(state.entries, isSaved)) return replaced;
  bench.server().forEach(bench.workspace() / "discarded", [&](const Json& version) {
    const auto found = state.entries.find(objectFrom(version.at("object")));
    if (found != state.entries.end() && isSaved(*found) && found->second.base.version == numberFrom(version))
      replaced.insert(found->first);
  });
  return replaced;
}

bool replacedByRollback(Workbench& bench, ObjectId object) {
  const Route log = (bench.project() / "events").with("type", "return,rollback").with("order", "newest");
  const Json last = bench.server().list(log.with("object", toString(object)), 1);
  return !last.empty() && last.front().at("type") == "rollback";
}

std::string describeReplaced(const std::string& path, const std::string& typed) {
  return fmt::format(
      "Your saved version of '{}' was replaced when its loan came back with changes; 'tranca recover {}' has "
      "it.",
      path, pathWord(typed));
}

}  // namespace tranca::client
