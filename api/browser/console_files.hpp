#pragma once

#include "tranca/api/http/exchange.hpp"

namespace tranca::api {

/// Whether the request is for the web console: any GET or HEAD outside the API.
bool asksForConsole(const Request& request);

/// Sends the file named below /assets, or for any other path the console's one page, which shows the view
/// that its URL names. Throws `not_found`.
void sendConsoleFile(Exchange& exchange);

}  // namespace tranca::api
