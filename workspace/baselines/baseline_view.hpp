#pragma once

#include <string>
#include <vector>

#include "tranca/model/steering/baseline.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {

/// Throws `not_found`.
Baseline baselineNamed(Store& store, const std::string& name);
/// B2: public at the baseline's commit, narrowed to its members if it is of a tree.
View viewOfBaseline(Store& store, const Baseline& baseline);
/// B1: one version of each object in a tree. Where it has several, the newest stands for the object; that is
/// the one to which the dynamic references resolve, if there are any.
std::vector<Head> membersOf(const Tree& tree);

}  // namespace tranca::workspace
