#include "tranca/versioning/content/record_stager.hpp"

#include <algorithm>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"
#include "tranca/versioning/content/packs/shared_pack.hpp"

namespace tranca::versioning {
namespace {

constexpr std::size_t appendSize = std::size_t{512} << 10U;

}  // namespace

void RecordStager::add(Record record, std::string_view payload) {
  record.payload.length = payload.size();
  buffer_ += recordHeader(record);
  record.payload.offset = buffer_.size();
  buffer_ += payload;
  digests_.insert(record.content.sha256);
  records_.push_back(record);
  if (buffer_.size() >= appendSize) flush();
}

std::vector<Record> RecordStager::finish() {
  flush();
  syncPack();
  // In the index's order, so that the writer thread visits each of its pages once.
  std::ranges::sort(records_, {}, &Record::content);
  return std::move(records_);
}

void RecordStager::flush() {
  if (buffer_.empty()) return;
  if (reserve_ == Reserve::kept && !store_.canSpare(buffer_.size()))
    refuse(ErrorCode::storageFull, "The server's disk is full. Ask an administrator for room, then retry.");
  ContentStore::Appended appended = store_.append(buffer_, upload_);
  buffer_.clear();
  for (; placed_ < records_.size(); ++placed_) {
    records_[placed_].payload.pack = appended.extent.pack;
    records_[placed_].payload.offset += appended.extent.offset;
  }
  // However long an upload is, it keeps only one pack open.
  if (appended.pack != unsynced_.pack) syncPack();
  unsynced_ = std::move(appended);
}

void RecordStager::syncPack() {
  if (unsynced_.pack) unsynced_.pack->makeDurable(unsynced_.extent);
  unsynced_ = {};
}

}  // namespace tranca::versioning
