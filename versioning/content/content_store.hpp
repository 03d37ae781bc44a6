#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <string_view>

#include "tranca/versioning/content/hash_states.hpp"
#include "tranca/versioning/content/packs/pack_storage.hpp"
#include "tranca/versioning/content/record.hpp"
#include "tranca/versioning/content/reliances.hpp"

namespace tranca::versioning {

class SharedPack;

/// The packs of one project. Thread-safe, and must outlive its ContentWriters and ContentReaders, which
/// are the way to use it. All uploads append to one pack, so that they share its syncs.
class ContentStore {
 public:
  static constexpr std::uint64_t defaultPackSize = std::uint64_t{256} << 20U;

  /// Keeps the packs in `folder`, and creates that if its parent exists.
  explicit ContentStore(const std::filesystem::path& folder);
  /// A pack takes no more once it has reached `packSize`.
  explicit ContentStore(std::unique_ptr<PackStorage> storage, std::uint64_t packSize = defaultPackSize);

  struct Appended {
    std::shared_ptr<SharedPack> pack;  ///< To be synced before anything points to the bytes.
    Extent extent;
  };

  /// Puts whole records at the end of the current pack. A pack of an earlier run, or one in which a write
  /// or sync has failed, is never appended to: its tail is unknown.
  Appended append(std::string_view records, Reliance& upload);
  bool canSpare(std::uint64_t bytes) { return storage_->canSpare(bytes); }

  /// Throws `internal` if the pack is missing, too short or of a newer format.
  std::string read(const Extent& extent);

  /// The pack that a reader used last. Only readers keep one open, so that a removed pack soon leaves the
  /// disk.
  struct OpenPack {
    PackId id;
    std::unique_ptr<ReadablePack> file;
  };
  std::string read(const Extent& extent, OpenPack& last);

  /// Remembers that a record could not be read, so that the next upload of its bytes replaces it.
  void noteDamaged(const Digest& sha256);
  bool isDamaged(const Digest& sha256);

  HashStates& hashStates() { return hashStates_; }

  // For a collection of garbage.
  Reliances& reliances() { return reliances_; }
  /// Closes the current pack, and gives those in which all that will ever be indexed is so already.
  std::vector<StoredPack> settledPacks();
  void remove(PackId pack) { storage_->remove(pack); }

 private:
  std::unique_ptr<PackStorage> storage_;
  std::uint64_t packSize_;
  std::mutex appendMutex_;
  std::shared_ptr<SharedPack> current_;
  std::mutex damagedMutex_;
  std::set<Digest> damaged_;
  HashStates hashStates_;
  Reliances reliances_;
};

}  // namespace tranca::versioning
