#include "tranca/versioning/answers.hpp"

namespace tranca::versioning {
namespace {

constexpr Duration answersKeptFor = std::chrono::hours{24};

}  // namespace

std::optional<KeptAnswer> AnswerStore::find(const UserName& user, const std::string& key) {
  Rows rows = database_.query(
      "SELECT fingerprint, status, etag, body FROM answers WHERE user = ? AND key = ? AND created >= ?", user,
      key, now_ - answersKeptFor);
  if (!rows.next()) return std::nullopt;
  KeptAnswer kept;
  rows.read(kept.fingerprint, kept.answer.status, kept.answer.etag, kept.answer.body);
  return kept;
}

void AnswerStore::keep(const Receipt& receipt, const Answer& answer) {
  database_.run("DELETE FROM answers WHERE id < (SELECT min(id) FROM answers) + 8 AND created < ?",
                now_ - answersKeptFor);
  database_.run(
      "INSERT OR REPLACE INTO answers (user, key, fingerprint, created, status, etag, body) "
      "VALUES (?, ?, ?, ?, ?, ?, ?)",
      receipt.user, receipt.key, receipt.fingerprint, now_, answer.status, answer.etag, answer.body);
}

}  // namespace tranca::versioning
