#pragma once

#include <string>
#include <vector>

#include "tranca/client/json.hpp"
#include "tranca/model/ids.hpp"

namespace tranca::client {

/// One event of the log as a sentence, without its time and full stop.
std::string describeEvent(const Json& event);

/// The transactions that an `asked` event lists in `field`: "refused_by" or "refused_inside".
std::vector<TransactionId> objectorsOf(const Json& asked, const char* field);

/// The command with which the holder permits what was asked. `typedPath` is the file's path from where it
/// will be run.
std::string permitCommand(const Json& asked, const std::string& typedPath);
/// The command with which a group's owner does; `field` is the one that lists the group.
std::string groupPermitCommand(const Json& asked, TransactionId group, std::string_view field);

/// The path of the file that an event is first about; empty if it names none.
std::string firstPathOf(const Json& event);

}  // namespace tranca::client
