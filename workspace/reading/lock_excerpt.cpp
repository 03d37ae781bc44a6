#include "tranca/workspace/reading/lock_excerpt.hpp"

#include <algorithm>

namespace tranca::workspace {

std::vector<versioning::StoredLock> excerptOf(std::vector<versioning::StoredLock> locks,
                                              std::vector<ObjectId> objects) {
  std::ranges::sort(objects);
  for (versioning::StoredLock& lock : locks) {
    std::erase_if(lock.cover, [&](ObjectId object) {
      return !std::binary_search(objects.begin(), objects.end(), object);
    });
  }
  std::erase_if(locks, [](const versioning::StoredLock& lock) { return lock.cover.empty(); });
  return locks;
}

}  // namespace tranca::workspace
