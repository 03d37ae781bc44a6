#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/steering/environment.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Environments. find() compares names without case; everything else takes them as they are stored.
class EnvironmentStore {
 public:
  explicit EnvironmentStore(Database& database) : database_(database) {}

  /// Inserts or replaces.
  void put(const Environment& environment);
  void erase(const std::string& name);

  /// With its entries ordered by object, and without their paths.
  std::optional<Environment> find(const std::string& name);
  std::optional<std::string> storedName(const std::string& name);
  /// In order.
  std::vector<std::string> names(const std::string& after, std::size_t limit);
  std::size_t count();
  /// The environments that this one includes or has an indirect entry for.
  std::vector<std::string> usedBy(const std::string& name);
  /// The environments that name this baseline or environment in any way.
  std::vector<std::string> naming(SourceKind kind, const std::string& name);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
