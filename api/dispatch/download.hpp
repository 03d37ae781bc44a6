#pragma once

#include "tranca/api/dispatch/call.hpp"
#include "tranca/model/bytes/chunker.hpp"

namespace tranca::api {

/// Streams a version's bytes, honouring Range, If-Range, If-Match and If-None-Match. Throws `not_found` if
/// it has none.
void sendContent(Call& call, const Version& version);

/// Writes to the response that the call has begun, and throws once the caller has lost access.
ByteSink responseSink(Call& call);

}  // namespace tranca::api
