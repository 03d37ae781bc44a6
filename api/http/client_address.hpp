#pragma once

#include <string>

#include "tranca/api/http/request.hpp"

namespace tranca::api {

/// Where a request comes from, to count failed sign-ins by. That is `peer`, unless it is a proxy on this
/// machine that names its client in X-Forwarded-For. An IPv6 address stands for its /64, since one client has
/// all of that.
std::string clientAddressOf(const Request& request, const std::string& peer);

}  // namespace tranca::api
