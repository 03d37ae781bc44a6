#pragma once

#include "tranca/api/json/writer.hpp"
#include "tranca/workspace/review/review.hpp"

namespace tranca::api {

// Policies, proposals and comments, as api/openapi/parts/review.json has them.

void writeJson(JsonWriter& json, const Responsibility& responsibility);
void writeJson(JsonWriter& json, const ReviewPolicy& policy);
void writeJson(JsonWriter& json, const Approval& approval);
void writeJson(JsonWriter& json, const ProposedLink& link);
void writeJson(JsonWriter& json, const workspace::ReviewNeed& need);
void writeJson(JsonWriter& json, const workspace::Review& review);
void writeJson(JsonWriter& json, const Comment& comment);

}  // namespace tranca::api
