#include "tranca/versioning/content/content_store.hpp"

#include <utility>

#include "tranca/versioning/content/packs/pack_folder.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"
#include "tranca/versioning/content/packs/shared_pack.hpp"

namespace tranca::versioning {

ContentStore::ContentStore(const std::filesystem::path& folder)
    : ContentStore(std::make_unique<PackFolder>(folder)) {}

ContentStore::ContentStore(std::unique_ptr<PackStorage> storage, std::uint64_t packSize)
    : storage_(std::move(storage)), packSize_(packSize) {}

ContentStore::Appended ContentStore::append(std::string_view records, Reliance& upload) {
  const std::lock_guard lock(appendMutex_);
  if (!current_ || !current_->takesMore(packSize_)) current_ = std::make_shared<SharedPack>(*storage_);
  reliances_.add(upload, current_->id());
  return {.pack = current_, .extent = current_->append(records)};
}

std::string ContentStore::read(const Extent& extent, OpenPack& last) {
  if (!last.file || last.id != extent.pack) {
    auto file = storage_->open(extent.pack);
    std::string header(packHeaderSize, '\0');
    file->read(0, header);
    checkPackHeader(extent.pack, header);
    last = {extent.pack, std::move(file)};
  }
  std::string bytes(extent.length, '\0');
  last.file->read(extent.offset, bytes);
  return bytes;
}

std::string ContentStore::read(const Extent& extent) {
  OpenPack none;
  return read(extent, none);
}

void ContentStore::noteDamaged(const Digest& sha256) {
  const std::lock_guard lock(damagedMutex_);
  damaged_.insert(sha256);
}

bool ContentStore::isDamaged(const Digest& sha256) {
  const std::lock_guard lock(damagedMutex_);
  return damaged_.contains(sha256);
}

std::vector<StoredPack> ContentStore::settledPacks() {
  const std::lock_guard lock(appendMutex_);
  current_.reset();
  const std::set<PackId> awaited = reliances_.packs();
  std::vector<StoredPack> packs = storage_->list();
  std::erase_if(packs, [&](const StoredPack& pack) { return awaited.contains(pack.id); });
  return packs;
}

}  // namespace tranca::versioning
