#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <vector>

#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::service {

/// Read-only connections to one database. It opens another when all are busy, so a reader never waits.
class ReadPool {
 public:
  explicit ReadPool(std::filesystem::path file) : file_(std::move(file)) {}

  /// A connection, for as long as this object lives.
  class Lease {
   public:
    explicit Lease(ReadPool& pool) : pool_(pool), database_(pool.take()) {}
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    ~Lease() { pool_.giveBack(std::move(database_)); }

    versioning::Database& database() { return *database_; }

   private:
    ReadPool& pool_;
    std::unique_ptr<versioning::Database> database_;
  };

 private:
  std::unique_ptr<versioning::Database> take();
  void giveBack(std::unique_ptr<versioning::Database> database);

  std::filesystem::path file_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<versioning::Database>> idle_;
};

}  // namespace tranca::service
