#pragma once

#include "tranca/api/json/writer.hpp"
#include "tranca/workspace/overview/board.hpp"
#include "tranca/workspace/overview/inbox.hpp"
#include "tranca/workspace/reading/workspace_reader.hpp"

namespace tranca::api {

void writeJson(JsonWriter& json, const workspace::BoardEntry& entry);
void writeJson(JsonWriter& json, const workspace::Remedy& remedy);
void writeJson(JsonWriter& json, const workspace::InboxEntry& entry);
void writeJson(JsonWriter& json, const workspace::FolderEntry& entry);

}  // namespace tranca::api
