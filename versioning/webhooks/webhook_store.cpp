#include "tranca/versioning/webhooks/webhook_store.hpp"

namespace tranca::versioning {

std::vector<Webhook> WebhookStore::all() {
  std::vector<Webhook> hooks;
  Rows rows = database_.query(
      "SELECT id, url, secret, creator, created, after, failures, last_time IS NOT NULL, ifnull(last_time, "
      "0),"
      " ifnull(last_seq, 0), last_status, last_error FROM webhooks ORDER BY id");
  while (rows.next()) {
    Webhook& hook = hooks.emplace_back();
    bool tried = false;
    Delivery last;
    rows.read(hook.id, hook.url, hook.secret, hook.creator, hook.created, hook.progress.after,
              hook.progress.failures, tried, last.time, last.seq, last.status, last.error);
    if (tried) hook.progress.last = last;
  }
  return hooks;
}

bool WebhookStore::has(WebhookId id) {
  return database_.value<int>("SELECT 1 FROM webhooks WHERE id = ?", id).has_value();
}

WebhookId WebhookStore::insert(const Webhook& hook) {
  return WebhookId{
      database_.insert("INSERT INTO webhooks (url, secret, creator, created, after) VALUES (?, ?, ?, ?, ?)",
                       hook.url, hook.secret, hook.creator, hook.created, hook.progress.after)};
}

void WebhookStore::setProgress(WebhookId id, const WebhookProgress& progress) {
  database_.run("UPDATE webhooks SET after = ?, failures = ? WHERE id = ?", progress.after, progress.failures,
                id);
  if (const auto& last = progress.last) {
    database_.run(
        "UPDATE webhooks SET last_time = ?, last_seq = ?, last_status = ?, last_error = ? WHERE id = ?",
        last->time, last->seq, last->status, last->error, id);
  }
}

bool WebhookStore::remove(WebhookId id) { return database_.run("DELETE FROM webhooks WHERE id = ?", id) > 0; }

}  // namespace tranca::versioning
