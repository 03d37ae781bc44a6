#include "tranca/api/dispatch/route.hpp"

#include <algorithm>

namespace tranca::api {

std::vector<std::string_view> parametersOf(const Route& route) {
  std::vector<std::string_view> names = route.parameters;
  // Whatever can be read at a commit can also be read through a baseline or an environment.
  if (std::ranges::count(names, "at") > 0) names.insert(names.end(), {"baseline", "environment"});
  if (route.changesState()) {
    names.emplace_back("Idempotency-Key");
  } else if (route.answer.form == Payload::Form::list) {
    names.insert(names.end(), {"limit", "cursor"});
  } else if (route.answer.form == Payload::Form::bytes) {
    names.insert(names.end(), {"Range", "If-Range", "If-Match", "If-None-Match"});
  }
  return names;
}

}  // namespace tranca::api
