#include "tranca/workspace/view/past.hpp"

#include "tranca/model/error.hpp"

namespace tranca::workspace {

View viewAtCommit(Store& store, CommitNumber commit) {
  const CommitNumber last = store.log.lastCommit();
  if (commit > last || commit < CommitNumber{}) {
    refuse(ErrorCode::notFound, "This project has no commit {}. Name one from 0 to {}.", commit.value,
           last.value);
  }
  return {store, commit};
}

// A version that was removed before its check-in arrives in public too, and is removed by the same commit.
bool wasEverPublic(const versioning::Placement& placement) {
  return placement.commit && placement.removedIn != placement.commit;
}

}  // namespace tranca::workspace
