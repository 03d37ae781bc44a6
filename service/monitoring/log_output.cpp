#include "tranca/service/monitoring/log_output.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>

namespace tranca::service {
namespace {

// Under load the lines of this long go out together, and adding one wakes nobody.
constexpr std::chrono::milliseconds logGatheringTime{2};

// The thread inherits the mask: it must take no SIGTERM, nor die of its own SIGPIPE or SIGXFSZ.
template <class Work>
std::thread threadWithoutSignals(Work work) {
  struct Mask {
    Mask() {
      sigset_t all;
      sigfillset(&all);
      pthread_sigmask(SIG_BLOCK, &all, &before);
    }
    ~Mask() { pthread_sigmask(SIG_SETMASK, &before, nullptr); }
    sigset_t before{};
  };
  const Mask mask;
  return std::thread(work);
}

}  // namespace

LogOutput::LogOutput(int descriptor)
    : descriptor_(descriptor), thread_(threadWithoutSignals([this] { carry(); })) {}

LogOutput::~LogOutput() {
  {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
  }
  added_.notify_one();
  thread_.join();
}

void LogOutput::add(std::string_view line) {
  std::unique_lock lock(mutex_);
  if (waiting_.size() + line.size() > capacity) {
    ++dropped_;
    return;
  }
  const bool first = waiting_.empty();
  waiting_.append(line);
  lock.unlock();
  if (first) added_.notify_one();
}

void LogOutput::flush(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  written_.wait_for(lock, patience, [this] { return waiting_.empty() && !writing_; });
}

void LogOutput::carry() {
  std::string lines;
  while (true) {
    {
      std::unique_lock lock(mutex_);
      added_.wait(lock, [this] { return ending_ || !waiting_.empty(); });
      if (waiting_.empty()) return;
      lines.swap(waiting_);
      writing_ = true;
    }
    put(lines);
    lines.clear();
    {
      const std::scoped_lock lock(mutex_);
      writing_ = false;
    }
    written_.notify_all();
    std::this_thread::sleep_for(logGatheringTime);
  }
}

void LogOutput::put(std::string_view lines) {
  // The stump of a line must not spoil the next one.
  if (midLine_) writeOut("\n");
  const std::string_view lost = midLine_ ? lines : writeOut(lines);
  dropped_ += static_cast<std::uint64_t>(std::ranges::count(lost, '\n'));
}

std::string_view LogOutput::writeOut(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count > 0) {
      midLine_ = bytes[static_cast<std::size_t>(count) - 1] != '\n';
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
      pollfd room{descriptor_, POLLOUT, 0};
      ::poll(&room, 1, -1);
    } else {
      break;
    }
  }
  return bytes;
}

}  // namespace tranca::service
