#pragma once

#include <optional>

#include "tranca/client/json.hpp"
#include "tranca/client/output/report.hpp"
#include "tranca/model/ids.hpp"

namespace tranca::client {

/// Reports the answer to a check-in or commit whose changes went to `parent`.
void reportCheckIn(const Json& answer, std::optional<TransactionId> parent, Report& report);

/// Lists versions by path and number.
void reportVersions(const Json& versions, Report& report);

/// Lists transactions as a table, or says `none`.
void reportTransactions(const Json& transactions, std::string_view none, Report& report);

}  // namespace tranca::client
