#pragma once

#include <optional>
#include <string>

#include "tranca/service/accounts/directory.hpp"

namespace tranca::service {

struct IssuedToken {
  TokenId id;
  std::string secret;
  std::optional<Time> expires;
};

/// Absent fields stay as they are.
struct UserChange {
  std::optional<std::string> passwordHash;
  std::optional<bool> admin;
  std::optional<bool> disabled;
};

/// The changes to accounts, inside Accounts::change. The caller has checked who may make them.
class AccountEditor {
 public:
  /// `before` is the state of the store when the change began.
  AccountEditor(versioning::AccountStore& store, const Directory& before, Time now)
      : store_(store), before_(before), now_(now) {}

  /// Throws `invalid_request` for an unusable name, or `already_exists`.
  void createUser(const User& user);
  /// Throws `not_found`, or `forbidden` if no server administrator could sign in any more.
  User changeUser(const UserName& name, const UserChange& change);

  /// Without a lifetime, it is good until it is revoked.
  IssuedToken issueToken(const UserName& user, const std::string& label, std::optional<Duration> lifetime);
  /// A token of the same user that ends no later than `parentSecret` does, by expiry or by revocation.
  /// Throws `unauthenticated`.
  IssuedToken deriveToken(std::string_view parentSecret, const std::string& label, Duration lifetime);
  /// Throws as changeUser() does.
  void revokeToken(const UserName& user, TokenId token);

  /// Throws as createUser() does.
  ProjectId createProject(const std::string& name);
  /// Throws `not_found` for an unknown user.
  void setMember(ProjectId project, const UserName& user, Role role);
  /// Throws `not_found`.
  void removeMember(ProjectId project, const UserName& user);

 private:
  IssuedToken issue(Token token);
  void requireWayIn();

  versioning::AccountStore& store_;
  const Directory& before_;
  Time now_;
};

}  // namespace tranca::service
