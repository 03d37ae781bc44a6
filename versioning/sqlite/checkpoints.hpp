#pragma once

#include <chrono>

#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Keeps a writing connection's WAL small, in place of SQLite's automatic checkpoints. Those never wait, and
/// a WAL starts over only when nobody reads from it, so under reads that always overlap it would grow without
/// end.
///
/// Here the writer pauses until the reads that are under way have ended. Readers never wait. A read that
/// lasts, such as a backup's, costs the writer one short pause, and the WAL grows until it ends.
class Checkpoints {
 public:
  /// The WAL starts over once it has this many pages: 16 MiB.
  static constexpr int walPages = 4096;

  explicit Checkpoints(Database& database);
  Checkpoints(const Checkpoints&) = delete;
  Checkpoints& operator=(const Checkpoints&) = delete;
  ~Checkpoints();

  /// Call it between transactions, and now and then while there are none. A checkpoint that fails loses
  /// nothing, since the WAL keeps it all, and is tried again after the next commit.
  void keepUp();

 private:
  static constexpr std::chrono::milliseconds firstPatience{100};

  /// What is known of the WAL since it last started over.
  struct Wal {
    int pages = 0;
    int copied = 0;  ///< Pages that are in the database too.
    int dueAt = walPages;
    std::chrono::milliseconds patience = firstPatience;
  };

  static int noteCommit(void* self, sqlite3* handle, const char* name, int pages);
  int checkpoint(int mode);
  int restartWithin(std::chrono::milliseconds patience);

  Database& database_;
  Wal wal_;
  bool committed_ = false;  ///< Since the last keepUp().
};

}  // namespace tranca::versioning
