#pragma once

#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

/// W3. Throws `not_found` for a commit that the project does not have.
View viewAtCommit(Store& store, CommitNumber commit);
/// Whether public has the version in its history at some commit.
bool wasEverPublic(const versioning::Placement& placement);

}  // namespace tranca::workspace
