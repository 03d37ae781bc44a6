#include "tranca/versioning/sqlite/checkpoints.hpp"

#include <sqlite3.h>

#include <algorithm>
#include <thread>
#include <utility>

namespace tranca::versioning {
namespace {

constexpr std::chrono::milliseconds mostPatience{1600};
constexpr std::chrono::microseconds checkpointRetry{250};
// A file of ordinary size is kept, since overwriting syncs faster than appending.
constexpr int cutBackFromPages = 2 * Checkpoints::walPages;

}  // namespace

Checkpoints::Checkpoints(Database& database) : database_(database) {
  sqlite3_wal_hook(database_.handle_, noteCommit, this);
}

Checkpoints::~Checkpoints() { sqlite3_wal_autocheckpoint(database_.handle_, walPages); }

int Checkpoints::noteCommit(void* self, sqlite3* /*handle*/, const char* /*name*/, int pages) {
  auto& checkpoints = *static_cast<Checkpoints*>(self);
  if (pages < checkpoints.wal_.pages) checkpoints.wal_ = {};
  checkpoints.wal_.pages = pages;
  checkpoints.committed_ = true;
  return SQLITE_OK;
}

void Checkpoints::keepUp() {
  const bool writing = std::exchange(committed_, false);
  if (wal_.pages < (writing ? wal_.dueAt : walPages)) return;
  const int copiedBefore = wal_.copied;
  int result = checkpoint(SQLITE_CHECKPOINT_PASSIVE);
  // If no more could be copied, the read that was in the way last time still is, and waiting will not help.
  const bool waits = writing && wal_.copied > copiedBefore;
  if (result == SQLITE_OK) result = restartWithin(waits ? wal_.patience : std::chrono::milliseconds{});
  if (result != SQLITE_BUSY) {
    wal_ = {};
    return;
  }
  if (writing) wal_.dueAt = wal_.pages + walPages;
  if (waits) wal_.patience = std::min(2 * wal_.patience, mostPatience);
}

int Checkpoints::checkpoint(int mode) {
  return sqlite3_wal_checkpoint_v2(database_.handle_, "main", mode, nullptr, &wal_.copied);
}

// SQLite's own waiting is for one slot of readers to be empty, which newer readers can keep it from ever
// being. Each fresh attempt looks again at which readers are in the way.
int Checkpoints::restartWithin(std::chrono::milliseconds patience) {
  const int mode = wal_.pages < cutBackFromPages ? SQLITE_CHECKPOINT_RESTART : SQLITE_CHECKPOINT_TRUNCATE;
  const auto deadline = std::chrono::steady_clock::now() + patience;
  sqlite3_busy_timeout(database_.handle_, 0);
  int result = checkpoint(mode);
  while (result == SQLITE_BUSY && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(checkpointRetry);
    result = checkpoint(mode);
  }
  sqlite3_busy_timeout(database_.handle_, Database::busyTimeoutMs);
  return result;
}

}  // namespace tranca::versioning
