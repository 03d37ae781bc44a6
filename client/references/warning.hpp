#pragma once

#include <string>

#include "tranca/client/output/report.hpp"
#include "tranca/model/names.hpp"

namespace tranca::client {

/// Why a reference is not what it should be. None of these keeps a file from being stored.
enum class Flaw { missing, untracked, outside, ambiguous, cycle, refused, unreadable, notConnected, oldPath };
constexpr auto namesOf(Flaw /*tag*/) {
  return words("missing", "untracked", "outside", "ambiguous", "cycle", "refused", "unreadable",
               "not_connected", "old_path");
}

/// `written` is the reference in the file at `path`, or empty. `detail` has the cause and the next step.
void warnOf(Report& report, Flaw flaw, const std::string& path, const std::string& written,
            const std::string& detail);

}  // namespace tranca::client
