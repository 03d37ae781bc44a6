#include "tranca/service/projects/read_pool.hpp"

namespace tranca::service {
namespace {

constexpr std::size_t maxIdleConnections = 32;

}  // namespace

using versioning::Database;

std::unique_ptr<Database> ReadPool::take() {
  std::unique_lock lock(mutex_);
  if (idle_.empty()) {
    lock.unlock();
    return std::make_unique<Database>(file_, Database::Access::read);
  }
  auto database = std::move(idle_.back());
  idle_.pop_back();
  return database;
}

void ReadPool::giveBack(std::unique_ptr<Database> database) {
  const std::scoped_lock lock(mutex_);
  if (idle_.size() < maxIdleConnections && !database->inTransaction()) idle_.push_back(std::move(database));
}

}  // namespace tranca::service
