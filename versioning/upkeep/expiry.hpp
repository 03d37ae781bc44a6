#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/time.hpp"
#include "tranca/versioning/sqlite/database.hpp"

// What is kept only for a time: discarded work (T9), and uploads that no version has taken.

namespace tranca::versioning {

/// Stored, so that a collection without the server's settings keeps the server's promise.
void setRetention(Database& database, Duration discardedKept);
std::optional<Duration> retentionOf(Database& database);

void noteUploads(Database& database, const std::vector<Content>& files, Time now);
std::vector<Digest> uploadedContent(Database& database);
void forgetUploads(Database& database, Time before);

/// Empties the versions that were discarded before that time, but for those that a copy, a loan or a
/// savepoint still needs. Their rows stay, as discarded in 1970, since the log names them. Returns their
/// number.
std::int64_t forgetVersions(Database& database, Time before);
/// Likewise the features.
std::int64_t forgetFeatures(Database& database, Time before);

}  // namespace tranca::versioning
