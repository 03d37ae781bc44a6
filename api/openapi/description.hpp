#pragma once

#include <string>
#include <vector>

#include "tranca/api/dispatch/route.hpp"

namespace tranca::api {

/// The OpenAPI 3.0 document: `paths` is made from the routes, and the rest is merged from the JSON files in
/// this folder. A schema there may say `"x-extends": NAME` to take on all of another one's properties, which
/// `allOf` cannot do for objects that allow no others.
std::string describeApi(const std::vector<Route>& routes);

/// The part of that document for the OGC routes, as one service at `url`.
std::string describeOgcService(const std::vector<Route>& routes, const std::string& url);

}  // namespace tranca::api
