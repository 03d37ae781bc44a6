#pragma once

#include <filesystem>

#include "tranca/versioning/content/packs/pack_storage.hpp"

namespace tranca::versioning {

/// Packs as the files of one folder.
class PackFolder final : public PackStorage {
 public:
  /// Creates `folder`, durably, if it is missing. Its parent must exist.
  explicit PackFolder(std::filesystem::path folder);

  std::unique_ptr<GrowingPack> create(PackId pack, std::string_view header) override;
  std::unique_ptr<ReadablePack> open(PackId pack) override;
  bool canSpare(std::uint64_t bytes) override;
  std::vector<StoredPack> list() override;
  void remove(PackId pack) override;

 private:
  std::filesystem::path folder_;
};

}  // namespace tranca::versioning
