#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

// P2, P3: the tests that a write must pass, against its view and all pending work, so that no later
// check-in can fail. Every view here looks beneath copies and borrowed objects.
namespace tranca::workspace {

/// Whether pending work (W4) counts, besides the view.
enum class Pending { ignored, counted };

/// O6: the heads of other objects that have the path `key`, or make it a folder, or are one of its folders.
std::vector<Head> pathRivals(const View& view, ObjectId object, const std::string& key, Pending pending);
/// O7: throws `path_taken`.
void requireFreePath(Context& context, const View& view, ObjectId object, const Path& path);

/// C2: throws `dependency`, `cycle` or `too_large`. The references in `settled` are known to pass.
void requireReferences(Context& context, const View& view, ObjectId object, const State& state,
                       const std::vector<Component>& settled = {});

/// The versions that refer to `part` and can still matter: not discarded, removed or a mere copy.
std::vector<versioning::Referrer> liveReferrers(Store& store, ObjectId part);
/// C8: the heads, in the view or in pending work, that refer to `part`.
std::vector<Head> headsUsing(const View& view, ObjectId part);
/// C8: throws `in_use`.
void requireUnused(Context& context, const View& view, const Version& version);

/// C7: the versions anywhere that pin `version`, but for those that the view has removed.
std::vector<VersionId> versionsPinning(const View& view, VersionId version);

/// "'pump.stp'", with whose work it is if the view does not show it. A4 makes such paths known: they are
/// locked.
std::string describeHead(Context& context, const View& view, const Head& head);

}  // namespace tranca::workspace
