#pragma once

#include <optional>
#include <string>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/time.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// What a request that changes something was told.
struct Answer {
  int status = 200;
  std::string body;  ///< JSON, or empty.
  std::string etag;  ///< Or empty.
};

/// Names a request that carries an idempotency key.
struct Receipt {
  UserName user;
  std::string key;
  Digest fingerprint;  ///< Of the whole request, to tell a repeat from another use of the key.
};

struct KeptAnswer {
  Digest fingerprint;
  Answer answer;
};

/// Part of the schema of every database that requests change, so that a change and its answer are stored
/// together or not at all.
inline constexpr const char* answerTables = R"sql(
CREATE TABLE answers (
  id INTEGER PRIMARY KEY, user TEXT NOT NULL, key TEXT NOT NULL, fingerprint BLOB NOT NULL,
  created INTEGER NOT NULL, status INTEGER NOT NULL, etag TEXT NOT NULL, body TEXT NOT NULL) STRICT;
CREATE UNIQUE INDEX answers_by_key ON answers (user, key);
)sql";

/// The answers to requests with an idempotency key, each for 24 hours.
class AnswerStore {
 public:
  AnswerStore(Database& database, Time now) : database_(database), now_(now) {}

  std::optional<KeptAnswer> find(const UserName& user, const std::string& key);
  /// Also drops a few expired answers, so that the table needs no other cleaning.
  void keep(const Receipt& receipt, const Answer& answer);

 private:
  Database& database_;
  Time now_;
};

}  // namespace tranca::versioning
