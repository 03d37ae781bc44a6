#include "tranca/api/dispatch/route.hpp"

namespace tranca::api {

std::vector<std::string_view> parametersOf(const Route& route) {
  std::vector<std::string_view> names = route.parameters;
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
