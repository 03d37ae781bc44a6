#include "tranca/client/output/progress.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tranca/client/output/terminal.hpp"

namespace tranca::client {
namespace {

constexpr std::chrono::milliseconds barDelay{400};
constexpr std::chrono::milliseconds barInterval{100};
constexpr std::size_t barWidth = 24;

std::string sizeInUnits(std::uint64_t bytes) {
  const auto size = static_cast<double>(bytes);
  if (size >= 1e9) return fmt::format("{:.2f} GB", size / 1e9);
  return size >= 1e6 ? fmt::format("{:.1f} MB", size / 1e6) : fmt::format("{:.1f} kB", size / 1e3);
}

}  // namespace

std::string progressLine(std::string_view verb, std::uint64_t done, std::uint64_t total,
                         std::size_t columns) {
  done = std::min(done, total);
  const double share = total == 0 ? 1 : static_cast<double>(done) / static_cast<double>(total);
  const std::string filled(static_cast<std::size_t>(share * barWidth), '#');
  return fmt::format("{} {:3}% [{:-<{}}] {} of {}", verb, static_cast<int>(share * 100), filled, barWidth,
                     sizeInUnits(done), sizeInUnits(total))
      .substr(0, columns);
}

Progress::Progress(std::string_view verb, std::uint64_t totalBytes)
    : verb_(verb), total_(totalBytes), nextDrawing_(std::chrono::steady_clock::now() + barDelay) {}

Progress::~Progress() { clearPassingLine(); }

void Progress::advance(std::uint64_t bytes) {
  const std::scoped_lock lock(mutex_);
  done_ += bytes;
  const auto now = std::chrono::steady_clock::now();
  if (now < nextDrawing_) return;
  nextDrawing_ = now + barInterval;
  // A line that fills the last column wraps on some terminals, and could not be drawn over.
  showPassingLine(progressLine(verb_, done_, total_, terminalColumns() - 1));
}

}  // namespace tranca::client
