#pragma once

#include <optional>
#include <string>

#include "tranca/api/http/request.hpp"
#include "tranca/model/time.hpp"

namespace tranca::api {

// A browser keeps its token in a cookie that scripts cannot read. It also sends that cookie with requests
// that other pages make, so a change needs proof that the console asked for it.

/// The token in the request's cookie.
std::optional<std::string> sessionTokenOf(const Request& request);
/// A value for Set-Cookie. With no lifetime left, it removes the cookie.
std::string sessionCookie(const Request& request, std::string_view token, Duration lifetime);

/// Whether the request has the console's header or its cookie.
bool comesFromConsole(const Request& request);
/// Throws `forbidden` for anything but GET and HEAD that a page of another origin made a browser send.
void requireOwnOrigin(const Request& request);
/// Likewise, and also unless it has the console's header.
void requireUnforged(const Request& request);

}  // namespace tranca::api
