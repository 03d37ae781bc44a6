#include "tranca/versioning/content/packs/shared_pack.hpp"

#include <random>

#include "tranca/versioning/content/packs/pack_format.hpp"

namespace tranca::versioning {
namespace {

// A counter could give one name to two packs after a restore, and backups tell packs apart by name.
PackId randomPackId() {
  std::random_device source;
  return PackId{std::uniform_int_distribution<std::int64_t>(1)(source)};
}

}  // namespace

SharedPack::SharedPack(PackStorage& storage)
    : id_(randomPackId()), file_(storage.create(id_, packHeader())), size_(packHeaderSize) {}

Extent SharedPack::append(std::string_view bytes) {
  try {
    file_->append(bytes);
  } catch (...) {
    failed_ = true;
    throw;
  }
  return {.pack = id_, .offset = size_.fetch_add(bytes.size()), .length = bytes.size()};
}

void SharedPack::makeDurable(const Extent& extent) {
  const auto isDurable = [&] { return extent.offset + extent.length <= durable_; };
  std::unique_lock lock(syncMutex_);
  syncEnded_.wait(lock, [&] { return isDurable() || !syncing_; });
  if (isDurable()) return;
  // The kernel may drop the pages of a failed sync, and then report success for the next one.
  if (!syncFailure_) syncAll(lock);
  if (syncFailure_) std::rethrow_exception(syncFailure_);
}

// Without the lock, or those whom the last sync covered could have to sit through this one too.
void SharedPack::syncAll(std::unique_lock<std::mutex>& lock) {
  syncing_ = true;
  lock.unlock();
  const std::uint64_t appended = size_;
  std::exception_ptr failure;
  try {
    file_->sync();
  } catch (...) {
    failed_ = true;
    failure = std::current_exception();
  }
  lock.lock();
  syncing_ = false;
  syncFailure_ = failure;
  if (!failure) durable_ = appended;
  syncEnded_.notify_all();
}

}  // namespace tranca::versioning
