#pragma once

#include "tranca/api/json/writer.hpp"
#include "tranca/workspace/overview/board.hpp"

namespace tranca::api {

void writeJson(JsonWriter& json, const workspace::BoardEntry& entry);

}  // namespace tranca::api
