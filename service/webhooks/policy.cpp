#include "tranca/service/webhooks/policy.hpp"

#include <algorithm>
#include <chrono>

namespace tranca::service {

bool allowsAddress(const WebhookSettings& settings, const WebAddress& address) {
  return std::ranges::any_of(settings.allowed,
                             [&](const WebAddress& prefix) { return address.isUnder(prefix); });
}

WebhookStanding standingOf(Service& service, std::string_view project, const versioning::Webhook& hook) {
  if (!allowsAddress(service.configuration().webhooks, WebAddress::parse(hook.url)))
    return {.obstacle =
                "The server's `webhook_allow` no longer has this address. Ask a server administrator."};
  const auto directory = service.accounts().directory();
  const auto creator = directory->users().find(hook.creator);
  if (creator != directory->users().end() && !creator->second.disabled) {
    for (const Membership& membership : directory->membershipsOf(creator->second)) {
      if (membership.project->name == project) return {.reader = membership.actor};
    }
  }
  return {.obstacle = "Its creator has no access to the project. Delete it, and create another."};
}

Duration retryDelay(const WebhookSettings& settings, std::int64_t failures) {
  const Duration longest = std::max<Duration>(std::chrono::hours{1}, settings.firstRetry);
  Duration delay = settings.firstRetry;
  for (; failures > 1 && delay < longest; --failures) delay *= 2;
  return std::min(delay, longest);
}

}  // namespace tranca::service
