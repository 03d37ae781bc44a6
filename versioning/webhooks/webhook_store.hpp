#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/actor.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/time.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

using WebhookId = Id<Lettered<'h'>>;

// They are beside the log, so that a backup has each cursor and its events from one moment.
inline constexpr const char* webhookTables = R"sql(
CREATE TABLE webhooks (
  id INTEGER PRIMARY KEY AUTOINCREMENT, url TEXT NOT NULL, secret TEXT NOT NULL, creator TEXT NOT NULL,
  created INTEGER NOT NULL, after INTEGER NOT NULL, failures INTEGER NOT NULL DEFAULT 0,
  last_time INTEGER, last_seq INTEGER, last_status INTEGER, last_error TEXT) STRICT;
)sql";

/// One attempt to hand an event to a receiver.
struct Delivery {
  Time time;
  EventSeq seq;
  std::optional<int> status;         ///< If the receiver answered.
  std::optional<std::string> error;  ///< Unless it accepted the event.
};

struct WebhookProgress {
  EventSeq after;             ///< No event up to this one is still owed.
  std::int64_t failures = 0;  ///< Since the last success.
  std::optional<Delivery> last;
};

struct Webhook {
  WebhookId id;
  std::string url;
  std::string secret;
  UserName creator;
  Time created;
  WebhookProgress progress;
};

/// A project's webhooks. It holds no state, and knows no rules.
class WebhookStore {
 public:
  explicit WebhookStore(Database& database) : database_(database) {}

  /// Oldest first.
  std::vector<Webhook> all();
  bool has(WebhookId id);
  /// Ignores the hook's `id`, and returns one that was never used.
  WebhookId insert(const Webhook& hook);
  /// Does nothing if the hook is gone.
  void setProgress(WebhookId id, const WebhookProgress& progress);
  /// False if there is no such hook.
  bool remove(WebhookId id);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
