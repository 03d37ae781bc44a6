#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <ostream>
#include <stop_token>

#include "tranca/model/time.hpp"

namespace tranca::service {

class Service;

struct GcOrder {
  /// Stands in for the time that discarded work and unattached uploads are kept.
  std::optional<std::chrono::days> keep;
};

/// `trancad gc`: collects the garbage of every project. If a server has the folder, that does the work, since
/// a database has one writing connection. Returns whether all went well.
bool collectGarbage(const std::filesystem::path& data, const GcOrder& order, const Clock& clock,
                    std::ostream& report);

/// The server's part. It waits for any backup or check of the folder to end.
bool collectGarbage(Service& service, const GcOrder& order, const std::stop_token& stop,
                    std::ostream& report);

}  // namespace tranca::service
