#pragma once

#include "tranca/client/work/workbench.hpp"

// What `tree` shows beyond the server's resolved tree. These add fields to its `nodes`.
namespace tranca::client {

/// `locks: [{mode, owner, transaction}]`: who holds a node, and with an intention mode, a part of it (L3).
void addLocks(Workbench& bench, Json& nodes);

/// For a STEP file that holds an assembly with parts of its own, `products`: each once, a root first and
/// every one before its parts, as `{name, total, root, parts: [{product: index, quantity}]}`.
void addInnerProducts(Workbench& bench, const Route& workspace, Json& nodes);

/// `path`, on each reference that an environment leaves without a version, as `workspace` has it.
void addUnresolvedPaths(Workbench& bench, const Route& workspace, Json& nodes);

/// The version of a node, or that to which an edge leads. Nothing for a loose reference of a copy (X4).
std::optional<VersionId> versionIdOf(const Json& nodeOrEdge);

}  // namespace tranca::client
