#pragma once

#include <filesystem>
#include <optional>
#include <ostream>

#include "tranca/service/upkeep/backup/backup_folder.hpp"

namespace tranca::service {

struct RestoreOrder {
  std::filesystem::path from;
  std::optional<SnapshotNumber> snapshot;  ///< By default the newest.
};

/// Fills a new or empty data folder, and returns whether that then passes verify(). No server starts on one
/// that is filled in part.
bool restore(const RestoreOrder& order, const std::filesystem::path& data, std::ostream& report);

}  // namespace tranca::service
