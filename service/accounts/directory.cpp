#include "tranca/service/accounts/directory.hpp"

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/service/accounts/secrets.hpp"

namespace tranca::service {
namespace {

std::optional<Role> roleIn(const ProjectRecord& project, const User& user) {
  if (user.admin) return Role::admin;
  const auto member = project.members.find(user.name);
  return member == project.members.end() ? std::nullopt : std::optional(member->second);
}

void requireEnabled(const User& user) {
  if (!user.disabled) return;
  refuse(ErrorCode::unauthenticated, "The account of {} is disabled. Ask a server administrator.",
         user.name.text);
}

bool hasExpired(const Token& token, Time now) { return token.expires && *token.expires <= now; }

}  // namespace

Directory::Directory(versioning::AccountStore& store) {
  for (const User& each : store.users()) users_.emplace(each.name, each);
  for (const Token& each : store.tokens()) tokens_.emplace(each.hash, each);
  for (const ProjectRecord& each : store.projects()) projects_.emplace(each.name, each);
}

const Token& Directory::token(std::string_view secret, Time now) const {
  const auto found = tokens_.find(Digest::of(secret));
  if (found == tokens_.end()) {
    refuse(ErrorCode::unauthenticated, "This token is unknown here, or was revoked. Sign in again.");
  }
  if (hasExpired(found->second, now))
    refuse(ErrorCode::unauthenticated, "This token has expired. Sign in again.");
  requireEnabled(user(found->second.user));
  return found->second;
}

const User& Directory::signIn(const UserName& name, std::string_view password) const {
  const auto found = users_.find(name);
  if (!passwordMatches(password, found == users_.end() ? "" : found->second.passwordHash.value_or(""))) {
    refuse(ErrorCode::unauthenticated,
           "The name or the password is wrong. Try again, or ask an administrator to set a new password.");
  }
  requireEnabled(found->second);
  return found->second;
}

const User& Directory::user(const UserName& name) const {
  const auto found = users_.find(name);
  if (found == users_.end()) {
    refuse(ErrorCode::notFound, "There is no user \"{}\". Check the name, or have the user created.",
           name.text);
  }
  return found->second;
}

std::vector<Token> Directory::tokensOf(const UserName& name, Time now) const {
  std::vector<Token> tokens;
  for (const auto& [hash, token] : tokens_) {
    if (token.user == name && !hasExpired(token, now)) tokens.push_back(token);
  }
  std::ranges::sort(tokens, {}, &Token::id);
  return tokens;
}

std::vector<Membership> Directory::membershipsOf(const User& user) const {
  std::vector<Membership> memberships;
  for (const auto& [name, project] : projects_) {
    if (const auto role = roleIn(project, user)) memberships.push_back({&project, {user.name, *role}});
  }
  return memberships;
}

Membership Directory::membership(const User& user, std::string_view project) const {
  const auto found = projects_.find(project);
  const auto role = found == projects_.end() ? std::nullopt : roleIn(found->second, user);
  if (!role) {
    refuse(ErrorCode::notFound, "You have no project \"{}\". Check the name, or ask its admin to add you.",
           project);
  }
  return {&found->second, {user.name, *role}};
}

void Directory::requireMember(const ProjectRecord& project, const UserName& name) const {
  const auto found = users_.find(name);
  if (found != users_.end() && roleIn(project, found->second)) return;
  refuse(ErrorCode::invalidRequest,
         "\"{}\" is not a member of the project {}. Check the name, or have its admin add them first.",
         name.text, project.name);
}

void requireServerAdmin(const User& caller) {
  if (!caller.admin) refuse(ErrorCode::forbidden, "Only a server administrator may do this. Ask one.");
}

void requireSelfOrServerAdmin(const User& caller, const UserName& subject) {
  if (caller.admin || caller.name == subject) return;
  refuse(ErrorCode::forbidden, "You may manage only your own account. Ask a server administrator.");
}

void requireProjectAdmin(const Actor& caller) {
  if (caller.role == Role::admin) return;
  refuse(ErrorCode::forbidden, "Only an admin of the project may manage its members and webhooks. Ask one.");
}

}  // namespace tranca::service
