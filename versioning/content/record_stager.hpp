#pragma once

#include <cstddef>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/versioning/content/content_store.hpp"

namespace tranca::versioning {

/// Gathers the records of one upload into large appends, and learns where each lands. For one thread at a
/// time; after a failure it can only be destroyed.
class RecordStager {
 public:
  /// An upload must leave room on the disk, or one that is too large would keep all else from being written.
  enum class Reserve { kept, usable };

  RecordStager(ContentStore& store, Reliance& upload, Reserve reserve = Reserve::kept)
      : store_(store), upload_(upload), reserve_(reserve) {}

  bool has(const Digest& sha256) const { return digests_.contains(sha256); }
  /// Fills in `record.payload` itself.
  void add(Record record, std::string_view payload);
  /// Makes all that was added durable, and gives its records in the order of their hashes.
  std::vector<Record> finish();

 private:
  void flush();
  void syncPack();

  ContentStore& store_;
  Reliance& upload_;
  Reserve reserve_;
  std::set<Digest> digests_;
  std::vector<Record> records_;
  /// Records from here on are in `buffer_`, and their offsets count from its start.
  std::size_t placed_ = 0;
  std::string buffer_;
  ContentStore::Appended unsynced_;  ///< The latest append.
};

}  // namespace tranca::versioning
