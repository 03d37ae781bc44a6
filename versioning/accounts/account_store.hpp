#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/actor.hpp"
#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/time.hpp"
#include "tranca/versioning/sqlite/migrations.hpp"

namespace tranca::versioning {

using ProjectId = Id<struct ProjectTag>;
using TokenId = Id<Lettered<'k'>>;

struct User {
  UserName name;
  bool admin = false;  ///< Of the server (A1).
  std::optional<std::string> passwordHash;
  bool disabled = false;  ///< Neither the password nor any token counts.
};

struct Token {
  TokenId id;
  UserName user;
  Digest hash;  ///< The token itself is never stored.
  std::string label;
  Time created;
  std::optional<Time> expires;
  std::optional<TokenId> parent;  ///< The token that a session was opened with.
};

struct ProjectRecord {
  ProjectId id;
  std::string name;
  std::map<UserName, Role> members;
};

const Schema& accountSchema();

/// The tables of a server's accounts database. It holds no state, and knows no rules.
class AccountStore {
 public:
  explicit AccountStore(Database& database) : database_(database) {}

  std::vector<User> users();
  /// Whether a user has this name, in any letter case.
  bool hasUserLike(const UserName& name);
  /// Inserts or replaces.
  void put(const User& user);

  std::vector<Token> tokens();
  /// Ignores the token's `id`, and returns a new one.
  TokenId insert(const Token& token);
  /// Also removes its descendants. False if the user has no such token.
  bool removeToken(const UserName& user, TokenId id);
  void removeTokensExpiredBy(Time time);

  std::vector<ProjectRecord> projects();
  /// Whether a project has this name, in any letter case.
  bool hasProjectLike(const std::string& name);
  ProjectId insertProject(const std::string& name);
  void putMember(ProjectId project, const UserName& user, Role role);
  /// False if the user is no member.
  bool removeMember(ProjectId project, const UserName& user);

  /// The key with which the server signs what it hands out.
  std::optional<std::string> signingKey();
  void setSigningKey(const std::string& key);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
