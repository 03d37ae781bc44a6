#include "tranca/client/folder/state.hpp"

namespace tranca::client {

void Entry::adopt(const RemoteVersion& version) {
  if (heldAs != version.heldAs) written = false;
  heldAs = version.heldAs;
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

void Entry::markCheckedIn() {
  saved = false;
  written = false;
  checkedIn.reset();
  checkedInPath.clear();
}

}  // namespace tranca::client
