#include "tranca/versioning/sqlite/migrations.hpp"

#include "tranca/model/error.hpp"

namespace tranca::versioning {

std::size_t formatOf(Database& database, const Schema& schema) {
  const auto format = database.value<std::size_t>("PRAGMA user_version").value_or(0);
  const bool empty = !database.value<int>("SELECT 1 FROM sqlite_schema");
  if (!empty && database.value<std::int32_t>("PRAGMA application_id") != schema.applicationId) {
    refuse(ErrorCode::internal, "This file is not a Tranca {}. Check the data folder.", schema.name);
  }
  if (format > schema.steps.size()) {
    refuse(ErrorCode::internal,
           "This {} has format {}, but this program reads formats up to {}. Install a newer Tranca.",
           schema.name, format, schema.steps.size());
  }
  return format;
}

void migrate(Database& database, const Schema& schema) {
  const std::size_t format = formatOf(database, schema);
  if (format == schema.steps.size()) return;
  Savepoint savepoint(database);
  for (std::size_t step = format; step < schema.steps.size(); ++step) database.script(schema.steps[step]);
  database.script(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", schema.applicationId,
                              schema.steps.size()));
  savepoint.keep();
}

}  // namespace tranca::versioning
