#pragma once

#include "tranca/api/http/request.hpp"

namespace tranca::api {

/// The server's URL as the client wrote it, with no slash at the end: from Forwarded, X-Forwarded-Proto,
/// -Host and -Prefix, and Host. They need no trust, since an answer is for its own caller and no shared
/// cache.
std::string publicUrlOf(const Request& request);
/// That URL's NAME[:PORT], unchecked.
std::string publicHostOf(const Request& request);
/// Whether that URL is https.
bool cameOverTls(const Request& request);

/// Every byte but letters, digits and `-_`, as `escape` and two hexadecimal digits.
std::string percentEncoded(std::string_view text, char escape = '%');

}  // namespace tranca::api
