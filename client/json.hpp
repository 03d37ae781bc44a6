#pragma once

#include <nlohmann/json_fwd.hpp>

namespace tranca::client {

/// Only declared here: the full header is slow to compile, so the files that need it include it.
using Json = nlohmann::json;

}  // namespace tranca::client
