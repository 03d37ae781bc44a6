#pragma once

#include <string>
#include <string_view>

#include "tranca/model/audit/history.hpp"

namespace tranca::audit {

/// A history that someone typed. Its transactions are in the order of their numbers.
struct Schedule {
  History history;
  std::vector<std::string> names;  ///< Of each Datum.
};

/// Reads such as "r1(x); w2(x); c1; a2". Throws `invalid_request`, naming the operation that is wrong.
Schedule parseSchedule(std::string_view text);

}  // namespace tranca::audit
