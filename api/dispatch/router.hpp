#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tranca/api/dispatch/route.hpp"
#include "tranca/api/http/request.hpp"

namespace tranca::api {

struct Match {
  const Route* route = nullptr;
  NameValues placeholders;
  std::string allowed;  ///< If there is no route: the methods that the path has, as an Allow header.
};

/// Finds the route of a request. HEAD goes to the route for GET.
class Router {
 public:
  /// The routes must outlive the router.
  explicit Router(const std::vector<Route>& routes);

  Match match(const Request& request) const;

 private:
  struct Pattern {
    const Route* route;
    std::vector<std::string> segments;
  };

  std::vector<Pattern> patterns_;
};

}  // namespace tranca::api
