#include "tranca/versioning/content/shared_pack.hpp"

#include <random>

#include "tranca/versioning/content/pack_format.hpp"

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
  const std::lock_guard lock(syncMutex_);
  if (extent.offset + extent.length <= durable_) return;
  // The kernel may drop the pages of a failed sync, and then report success for the next one.
  if (syncFailure_) std::rethrow_exception(syncFailure_);
  const std::uint64_t appended = size_;
  try {
    file_->sync();
  } catch (...) {
    failed_ = true;
    syncFailure_ = std::current_exception();
    throw;
  }
  durable_ = appended;
}

}  // namespace tranca::versioning
