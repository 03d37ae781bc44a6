#pragma once

#include <string>
#include <string_view>

#include "tranca/model/error.hpp"

// The fields of problem details (RFC 9457) that follow from the code, for the server and the client alike.
namespace tranca {

/// "Lock conflict" for lock_conflict.
std::string titleOfCode(std::string_view code);

int statusOf(ErrorCode code);

}  // namespace tranca
