#include "tranca/versioning/content/content_store.hpp"

#include <utility>

#include "tranca/versioning/content/pack_folder.hpp"
#include "tranca/versioning/content/pack_format.hpp"
#include "tranca/versioning/content/shared_pack.hpp"

namespace tranca::versioning {

ContentStore::ContentStore(const std::filesystem::path& folder)
    : ContentStore(std::make_unique<PackFolder>(folder)) {}

ContentStore::ContentStore(std::unique_ptr<PackStorage> storage, std::uint64_t packSize)
    : storage_(std::move(storage)), packSize_(packSize) {}

ContentStore::Appended ContentStore::append(std::string_view records) {
  const std::lock_guard lock(appendMutex_);
  if (!current_ || !current_->takesMore(packSize_)) current_ = std::make_shared<SharedPack>(*storage_);
  return {.pack = current_, .extent = current_->append(records)};
}

std::string ContentStore::read(const Extent& extent) {
  checkFormatOnce(extent.pack);
  std::string bytes(extent.length, '\0');
  storage_->read(extent.pack, extent.offset, bytes);
  return bytes;
}

void ContentStore::checkFormatOnce(PackId pack) {
  std::unique_lock lock(checkedMutex_);
  if (checked_.contains(pack)) return;
  lock.unlock();
  std::string header(packHeaderSize, '\0');
  storage_->read(pack, 0, header);
  checkPackHeader(pack, header);
  lock.lock();
  checked_.insert(pack);
}

}  // namespace tranca::versioning
