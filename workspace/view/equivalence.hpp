#pragma once

#include <vector>

#include "tranca/workspace/view/view.hpp"

// C5, C6: the links that a view shows.
namespace tranca::workspace {

bool showsLink(const View& view, const versioning::StoredLink& stored);
/// The link that joins two versions, in either order.
std::optional<Link> linkBetween(const View& view, VersionId a, VersionId b);
/// Adds the paths of the ends, and whether it is stale.
Link describeLink(const View& view, Link link);
/// All that a version's links reach, without itself.
std::vector<VersionId> equivalentsOf(const View& view, VersionId version);

}  // namespace tranca::workspace
