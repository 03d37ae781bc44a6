#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>

#include "tranca/model/time.hpp"
#include "tranca/versioning/content/content_store.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// A project as a collection of garbage needs it, whether a server has it open or not.
struct Collectable {
  using Change = std::function<void(Database&)>;

  ContentStore& content;
  Database& reader;
  /// Applies a change atomically on the one writing connection, and returns once it is durable.
  std::function<void(const Change&)> write;
};

/// What was discarded or uploaded before these times has expired.
struct Cutoff {
  Time discarded;
  Time uploaded;
};

struct Reclaimed {
  std::int64_t versions = 0;
  std::int64_t features = 0;
  std::uint64_t packBytes = 0;
};

/// Forgets what has expired, and gives the room of unneeded records back. Uploads and reads may go on
/// meanwhile, but no backup or other collection. Each step leaves the project whole, so it can be stopped or
/// killed at any moment. Throws `internal` for a damaged project.
Reclaimed collectGarbage(const Collectable& project, Cutoff cutoff, const std::stop_token& stop = {});

}  // namespace tranca::versioning
