#include "tranca/api/wire/overview.hpp"

#include "tranca/api/wire/answers.hpp"

namespace tranca::api {

void writeJson(JsonWriter& json, const workspace::BoardEntry& entry) {
  beginTransaction(json, entry.transaction)
      .field("locks", entry.locks)
      .field("held", entry.held)
      .field("changes", entry.changes)
      .field("loans", entry.loans)
      .field("waiting", entry.waiting)
      .field("committed_children", entry.committedChildren)
      .field("aborted_children", entry.abortedChildren)
      .field("readable", entry.readable)
      .field("may_abort", entry.mayAbort)
      .endObject();
}

}  // namespace tranca::api
