#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tranca::workspace {

/// B1, E1: throws `invalid_request`. `kind` is "baseline" or "environment".
void requireConfigurationName(std::string_view kind, std::string_view name);
/// "'a' and 2 more", for a list that is not empty.
std::string firstNameAndCount(const std::vector<std::string>& names);

}  // namespace tranca::workspace
