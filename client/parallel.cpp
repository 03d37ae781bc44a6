#include "tranca/client/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace tranca::client {

void inParallel(std::size_t count, std::size_t runLength,
                const std::function<void(std::size_t, std::size_t)>& work) {
  constexpr unsigned mostThreads = 8;
  std::atomic<std::size_t> next = 0;
  const auto takeRuns = [&] {
    try {
      for (auto first = next.fetch_add(runLength); first < count; first = next.fetch_add(runLength))
        work(first, std::min(first + runLength, count));
    } catch (...) {
      next = count;
      throw;
    }
  };
  const std::size_t runs = (count + runLength - 1) / runLength;
  const std::size_t cores = runs > 1 ? std::min(std::thread::hardware_concurrency(), mostThreads) : 1;
  // A future waits when it is destroyed, and is deferred if the system gives no more threads.
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min(runs, cores)) others.push_back(std::async(takeRuns));
  takeRuns();
  for (std::future<void>& other : others) other.get();
}

}  // namespace tranca::client
