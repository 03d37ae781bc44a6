#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/time.hpp"
#include "tranca/versioning/accounts/account_store.hpp"

namespace tranca::service {

/// Proof that a user sent certain bytes to a project, since knowing their hash must not be enough to attach
/// them (A4). A ticket is signed and not stored, so an upload never waits for the project's writer.
class UploadTickets {
 public:
  static constexpr Duration lifetime = std::chrono::days{7};

  UploadTickets(std::string signingKey, versioning::ProjectId project, UserName user, Time now)
      : signingKey_(std::move(signingKey)), project_(project), user_(std::move(user)), now_(now) {}

  std::string issue(const Content& content) const { return ticketFor(content, now_ + lifetime); }
  /// Nothing for a ticket that is altered, expired, or of another user or project.
  std::optional<Content> redeem(std::string_view ticket) const;

 private:
  std::string ticketFor(const Content& content, Time expires) const;

  std::string signingKey_;
  versioning::ProjectId project_;
  UserName user_;
  Time now_;
};

}  // namespace tranca::service
