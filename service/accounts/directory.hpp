#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/versioning/accounts/account_store.hpp"

namespace tranca::service {

using versioning::ProjectId;
using versioning::ProjectRecord;
using versioning::Token;
using versioning::TokenId;
using versioning::User;

/// A user's place in one project.
struct Membership {
  const ProjectRecord* project;
  Actor actor;
};

/// All accounts at one moment, in memory, so that checking a request costs no SQL. It never changes, so
/// any thread may use it. What it returns lives as long as it does.
class Directory {
 public:
  explicit Directory(versioning::AccountStore& store);

  /// Throws `unauthenticated` for a token that is unknown, revoked or expired, or whose user is disabled.
  const Token& token(std::string_view secret, Time now) const;
  /// Likewise.
  const User& authenticate(std::string_view secret, Time now) const { return user(token(secret, now).user); }
  /// Slow. Throws `unauthenticated`, in the same words for a wrong name and a wrong password.
  const User& signIn(const UserName& name, std::string_view password) const;

  const std::map<UserName, User>& users() const { return users_; }
  /// Throws `not_found`.
  const User& user(const UserName& name) const;
  /// Those that are still good, oldest first.
  std::vector<Token> tokensOf(const UserName& name, Time now) const;

  const std::map<std::string, ProjectRecord, std::less<>>& projects() const { return projects_; }
  /// By name. A server administrator is admin of all (A1).
  std::vector<Membership> membershipsOf(const User& user) const;
  /// Throws `not_found`, in the same words for a project that does not exist and one of other people.
  Membership membership(const User& user, std::string_view project) const;
  /// For those whom a group is to include. Throws `invalid_request`.
  void requireMember(const ProjectRecord& project, const UserName& name) const;

 private:
  std::map<UserName, User> users_;
  std::map<Digest, Token> tokens_;
  std::map<std::string, ProjectRecord, std::less<>> projects_;
};

// A1. These throw `forbidden`.
void requireServerAdmin(const User& caller);
void requireSelfOrServerAdmin(const User& caller, const UserName& subject);
void requireProjectAdmin(const Actor& caller);

}  // namespace tranca::service
