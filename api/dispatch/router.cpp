#include "tranca/api/dispatch/router.hpp"

#include <algorithm>
#include <sstream>

namespace tranca::api {
namespace {

bool segmentFits(const std::string& pattern, const std::string& actual) {
  return pattern.starts_with('{') ? !actual.empty() : pattern == actual;
}

NameValues placeholdersOf(const std::vector<std::string>& pattern, const std::vector<std::string>& actual) {
  NameValues values;
  for (std::size_t index = 0; index < pattern.size(); ++index) {
    const std::string& segment = pattern[index];
    if (segment.starts_with('{')) values.emplace_back(segment.substr(1, segment.size() - 2), actual[index]);
  }
  return values;
}

}  // namespace

Router::Router(const std::vector<Route>& routes) {
  for (const Route& route : routes) {
    Pattern& pattern = patterns_.emplace_back(Pattern{.route = &route});
    std::istringstream path(route.path.substr(1));
    for (std::string segment; std::getline(path, segment, '/');) pattern.segments.push_back(segment);
    if (!route.slashMayFollow) continue;
    Pattern slashed = pattern;
    slashed.segments.emplace_back();
    patterns_.push_back(std::move(slashed));
  }
}

Match Router::match(const Request& request) const {
  const std::string_view method = request.method == "HEAD" ? "GET" : std::string_view(request.method);
  Match miss;
  for (const auto& [route, segments] : patterns_) {
    if (!std::ranges::equal(segments, request.segments, segmentFits)) continue;
    if (route->method == method) return {route, placeholdersOf(segments, request.segments)};
    if (!miss.allowed.empty()) miss.allowed += ", ";
    miss.allowed += route->method == "GET" ? "GET, HEAD" : route->method;
  }
  return miss;
}

}  // namespace tranca::api
