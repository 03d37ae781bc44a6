#pragma once

#include <map>
#include <optional>

#include "tranca/model/version.hpp"

namespace tranca::workspace {

struct Context;
class Transaction;

/// The state that each object is to have. Without one, it is to be deleted.
using Goals = std::map<ObjectId, std::optional<State>>;

/// U2, U3: writes earlier states as new versions, and takes the `self` locks for that. They are tested only
/// once all are written, since no order of single writes could swap two paths back.
void restoreStates(Context& context, const Transaction& transaction, Goals goals);

/// Nothing for an object that is deleted or unknown.
std::optional<State> liveStateOf(const std::optional<Version>& version);

}  // namespace tranca::workspace
