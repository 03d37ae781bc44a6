#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "tranca/service/service.hpp"
#include "tranca/versioning/webhooks/webhook_store.hpp"

namespace tranca::service {

/// Each has a thread.
inline constexpr std::size_t maxWebhooksPerProject = 20;

/// Whether a webhook may deliver at this moment.
struct WebhookStanding {
  std::optional<Actor> reader;  ///< Whose view of the log it carries; nothing while it is suspended.
  std::string_view obstacle;    ///< Why it is suspended.
};

bool allowsAddress(const WebhookSettings& settings, const WebAddress& address);
WebhookStanding standingOf(Service& service, std::string_view project, const versioning::Webhook& hook);
/// How long to wait after this many failures in a row.
Duration retryDelay(const WebhookSettings& settings, std::int64_t failures);

}  // namespace tranca::service
