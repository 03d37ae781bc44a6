#pragma once

#include <cstddef>
#include <functional>

namespace tranca::client {

/// Calls `work(first, end)` for runs of at most `runLength` that together cover 0 to `count`, on several
/// cores. A single run stays on the calling thread. After an exception no further run begins, and it is
/// thrown here when those under way have ended.
void inParallel(std::size_t count, std::size_t runLength,
                const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace tranca::client
