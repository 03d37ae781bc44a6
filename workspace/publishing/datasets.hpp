#pragma once

#include "tranca/workspace/gis/layer_view.hpp"

namespace tranca::workspace {

struct Context;

/// T3: the changesets that a check-in of `regions` takes, split off from the rest. Throws `dependency` for a
/// part of a layer whose schema is changed too.
std::vector<Changeset> changesetsFor(Context& context, const TransactionRecord& transaction, ObjectId dataset,
                                     const std::vector<Region>& regions);

/// G7: a dataset's number can rise in public while a descendant has a draft of it. So that the history stays
/// in order (O2), this gives `head` and the versions under it numbers above public's.
Head renumbered(Context& context, Head head);

}  // namespace tranca::workspace
