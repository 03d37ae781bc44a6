#pragma once

#include <atomic>
#include <filesystem>
#include <future>
#include <string>
#include <vector>

#include "tranca/client/gis/working/updating/incoming.hpp"
#include "tranca/client/gis/working/working_copy.hpp"

namespace tranca::client {

/// The GeoPackage and ledger of a new dataset, written on another thread while an import is still sending the
/// same features. Once it is confirmed, an update takes it in place of fetching them all again.
class EarlyCopy {
 public:
  /// `entry` is not tracked yet. `features` gives all that the layers are about to have.
  EarlyCopy(WorkingFolder& folder, Entry entry, std::vector<Layer> layers, Incoming::Supplier features);
  EarlyCopy(const EarlyCopy&) = delete;
  EarlyCopy& operator=(const EarlyCopy&) = delete;
  /// Stops the writing, and removes what no update has taken.
  ~EarlyCopy();

  /// For when each layer had just those features at its mark. Waits for the writing, and throws as it did.
  void confirm(const std::vector<std::string>& marks);

  /// Moves a confirmed copy of the entry to `file`. False if there is none.
  static bool take(WorkingFolder& folder, const Entry& entry, const std::filesystem::path& file);

 private:
  void write(const Incoming::Supplier& features);

  WorkingFolder* folder_;
  Entry entry_;
  std::vector<Layer> layers_;
  std::filesystem::path draft_;
  std::atomic<bool> stopped_ = false;
  std::future<void> writing_;
};

}  // namespace tranca::client
