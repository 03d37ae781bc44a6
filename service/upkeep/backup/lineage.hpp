#pragma once

#include <string>
#include <string_view>

#include "tranca/service/data_folder.hpp"

// A lineage names one server's data for as long as it only goes forward. After a restore, the ids of objects,
// versions and transactions are given out again, so what a client remembers of them no longer holds.
namespace tranca::service {

/// "SERVER.RESTORE", which gives no secret away.
std::string lineageOf(const DataLayout& layout, std::string_view signingKey);

/// Durable on return.
void beginNewLineage(const DataFolder& folder);

/// Throws `precondition_failed` unless the two are equal.
void requireLineage(std::string_view stated, std::string_view own);

}  // namespace tranca::service
