#include "tranca/service/projects/writer.hpp"

#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/service/log.hpp"
#include "tranca/versioning/upkeep/expiry.hpp"

namespace tranca::service {
namespace {

constexpr std::chrono::milliseconds expiryInterval{200};

}  // namespace

Writer::Writer(const std::filesystem::path& file, const Clock& clock, const workspace::Settings& settings)
    : database_(file, versioning::Database::Access::write), project_(database_, clock, settings) {
  database_.enterService();
  versioning::setRetention(database_, settings.discardedKept);
  std::vector<Job> none;
  settle(none);
  thread_ = std::thread([this] { serve(); });
}

Writer::~Writer() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  arrived_.notify_one();
  thread_.join();
}

void Writer::run(const Work& work) {
  std::future<std::exception_ptr> done;
  {
    const std::scoped_lock lock(mutex_);
    done = waiting_.emplace_back(Job{.work = &work}).done.get_future();
  }
  arrived_.notify_one();
  if (const std::exception_ptr failure = done.get()) std::rethrow_exception(failure);
}

void Writer::serve() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    arrived_.wait_for(lock, expiryInterval, [this] { return stopping_ || !waiting_.empty(); });
    std::vector<Job> batch = std::exchange(waiting_, {});
    lock.unlock();
    settle(batch);
    checkpoints_.keepUp();
    lock.lock();
  }
}

void Writer::settle(std::vector<Job>& batch) {
  try {
    if (commit(batch)) changes_.raise();
  } catch (const std::exception& failure) {
    // A full disk fails every idle round; one line says as much as five a second.
    if (!memoryIsStale_) logFailure("writing to a project", failure);
    memoryIsStale_ = true;
    for (Job& job : batch) job.failure = std::current_exception();
  }
  for (Job& job : batch) job.done.set_value(std::move(job.failure));
}

// Returns whether anything may have changed. SQLite does not sync a transaction that wrote nothing.
bool Writer::commit(std::vector<Job>& batch) {
  if (memoryIsStale_) project_.reload();
  versioning::Savepoint transaction(database_);
  const bool expired = project_.expire();
  for (Job& job : batch) attempt(job);
  transaction.keep();
  memoryIsStale_ = false;
  return expired || !batch.empty();
}

void Writer::attempt(Job& job) {
  try {
    (*job.work)(project_, database_);
  } catch (...) {
    job.failure = std::current_exception();
  }
  // SQLite may roll everything back after an I/O error; the jobs before this one are then undone too.
  if (database_.inTransaction()) return;
  if (job.failure) std::rethrow_exception(job.failure);
  refuse(ErrorCode::internal, "The database gave up a transaction.");
}

}  // namespace tranca::service
