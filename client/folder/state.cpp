#include "tranca/client/folder/state.hpp"

#include <algorithm>

namespace tranca::client {

void Entry::adopt(const RemoteVersion& version) {
  if (heldAs != version.heldAs) written = false;
  heldAs = version.heldAs;
  if (version.dataset && !dataset) dataset.emplace();
  released = version.status == Status::released;
  if (version.checkedIn()) {
    markCheckedIn();
  } else if (!saved) {
    saved = true;
    if (base.version != VersionNumber{}) {
      checkedIn = base;
      checkedInPath = path;
    }
  }
  if (base.content != version.content) stamp = {};
  base = {version.number, version.content};
}

bool Entry::writable() const {
  if (lent() || (lock == Mode::derive && !released)) return true;
  return std::ranges::count(regionLocks(), Mode::derive, &RegionLock::mode) > 0;
}

bool Entry::withholds(Permit permit) const {
  const auto lacks = [&](const RegionLock& held) { return !held.permits.has(permit); };
  return (lock && !permits.has(permit)) || std::ranges::any_of(regionLocks(), lacks);
}

void Entry::markCheckedIn() {
  saved = false;
  written = false;
  checkedIn.reset();
  checkedInPath.clear();
}

}  // namespace tranca::client
