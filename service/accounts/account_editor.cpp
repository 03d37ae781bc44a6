#include "tranca/service/accounts/account_editor.hpp"

#include <algorithm>

#include "tranca/model/error.hpp"
#include "tranca/service/accounts/secrets.hpp"

namespace tranca::service {
namespace {

bool isAsciiAlphanumeric(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
         (character >= '0' && character <= '9');
}

// Names appear in URLs and on command lines, and no two may look alike.
void requireUsableName(std::string_view name) {
  constexpr std::size_t maxLength = 64;
  const auto allowed = [](char character) {
    return isAsciiAlphanumeric(character) ||
           std::string_view("._-@").find(character) != std::string_view::npos;
  };
  if (!name.empty() && name.size() <= maxLength && isAsciiAlphanumeric(name.front()) &&
      std::ranges::all_of(name, allowed)) {
    return;
  }
  refuse(ErrorCode::invalidRequest,
         "The `name` \"{}\" cannot be used. Use up to {} ASCII letters, digits and . _ - @, beginning with a "
         "letter or digit.",
         name, maxLength);
}

}  // namespace

void AccountEditor::createUser(const User& user) {
  requireUsableName(user.name.text);
  if (store_.hasUserLike(user.name)) {
    refuse(ErrorCode::alreadyExists, "There is a user \"{}\" already. Choose another name.", user.name.text);
  }
  store_.put(user);
}

User AccountEditor::changeUser(const UserName& name, const UserChange& change) {
  User user = before_.user(name);
  if (change.passwordHash) user.passwordHash = change.passwordHash;
  user.admin = change.admin.value_or(user.admin);
  user.disabled = change.disabled.value_or(user.disabled);
  store_.put(user);
  requireWayIn();
  return user;
}

// A token that expires would only put the lock-out off.
void AccountEditor::requireWayIn() {
  const auto tokens = store_.tokens();
  for (const User& user : store_.users()) {
    if (!user.admin || user.disabled) continue;
    const auto lasts = [&](const Token& token) { return token.user == user.name && !token.expires; };
    if (user.passwordHash || std::ranges::any_of(tokens, lasts)) return;
  }
  refuse(
      ErrorCode::forbidden,
      "That would end the only lasting way to sign in as a server administrator. First see that an enabled "
      "one has a password, or another token that never expires.");
}

IssuedToken AccountEditor::issue(Token token) {
  // The prefix lets people and secret scanners recognise a token that has leaked.
  const std::string secret = "tranca_" + randomSecret();
  token.hash = Digest::of(secret);
  token.created = now_;
  store_.removeTokensExpiredBy(now_);
  return {store_.insert(token), secret, token.expires};
}

IssuedToken AccountEditor::issueToken(const UserName& user, const std::string& label,
                                      std::optional<Duration> lifetime) {
  return issue(
      {.user = user, .label = label, .expires = lifetime ? std::optional(now_ + *lifetime) : std::nullopt});
}

IssuedToken AccountEditor::deriveToken(std::string_view parentSecret, const std::string& label,
                                       Duration lifetime) {
  const Token& parent = before_.token(parentSecret, now_);
  const Time expires = std::min(now_ + lifetime, parent.expires.value_or(Time::max()));
  return issue({.user = parent.user, .label = label, .expires = expires, .parent = parent.id});
}

void AccountEditor::revokeToken(const UserName& user, TokenId token) {
  if (!store_.removeToken(user, token)) {
    refuse(ErrorCode::notFound, "{} has no token {}. List the tokens to see their ids.", user.text,
           toString(token));
  }
  requireWayIn();
}

ProjectId AccountEditor::createProject(const std::string& name) {
  requireUsableName(name);
  if (store_.hasProjectLike(name)) {
    refuse(ErrorCode::alreadyExists, "There is a project \"{}\" already. Choose another name.", name);
  }
  return store_.insertProject(name);
}

void AccountEditor::setMember(ProjectId project, const UserName& user, Role role) {
  store_.putMember(project, before_.user(user).name, role);
}

void AccountEditor::removeMember(ProjectId project, const UserName& user) {
  if (store_.removeMember(project, user)) return;
  refuse(ErrorCode::notFound, "\"{}\" is not a member of this project. Check the name.", user.text);
}

}  // namespace tranca::service
