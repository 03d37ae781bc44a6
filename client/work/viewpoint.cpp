#include "tranca/client/work/viewpoint.hpp"

#include <vector>

#include "tranca/client/work/public_naming.hpp"
#include "tranca/model/error.hpp"

namespace tranca::client {

std::optional<Viewpoint> viewpointGiven(const Arguments& given) {
  std::vector<Viewpoint> found;
  if (const auto at = given.number("--at", 0)) found.push_back({"at", std::to_string(*at)});
  for (const char* parameter : {"baseline", "environment"}) {
    const std::string option = std::string("--") + parameter;
    if (given.has(option)) found.push_back({parameter, requiredName(given, option)});
  }
  if (found.size() > 1)
    fail(Fault::usage, "--{} and --{} exclude each other. Give one.", found[0].parameter, found[1].parameter);
  if (found.empty()) return std::nullopt;
  return found.front();
}

void requireWorkingViewpoint(const State& state) {
  if (!state.viewpoint) return;
  refuse(ErrorCode::wrongKind, "This folder shows {} and cannot change anything. Clone without --{} to work.",
         state.viewpoint->title(), state.viewpoint->parameter);
}

}  // namespace tranca::client
