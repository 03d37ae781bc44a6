#include "tranca/versioning/accounts/account_store.hpp"

#include "tranca/versioning/answers.hpp"

namespace tranca::versioning {
namespace {

constexpr const char* accountTables = R"sql(
CREATE TABLE users (
  name TEXT PRIMARY KEY COLLATE NOCASE, admin INTEGER NOT NULL, password_hash TEXT,
  disabled INTEGER NOT NULL DEFAULT 0) STRICT;
CREATE TABLE tokens (
  id INTEGER PRIMARY KEY AUTOINCREMENT, user TEXT NOT NULL, hash BLOB NOT NULL, label TEXT NOT NULL,
  created INTEGER NOT NULL, expires INTEGER, parent INTEGER) STRICT;
CREATE TABLE projects (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE COLLATE NOCASE) STRICT;
CREATE TABLE project_members (
  project INTEGER NOT NULL, user TEXT NOT NULL, role INTEGER NOT NULL,
  PRIMARY KEY (project, user)) STRICT, WITHOUT ROWID;
CREATE TABLE signing_key (key BLOB NOT NULL) STRICT;
)sql";

constexpr std::int32_t accountsApplicationId = 0x54524341;  // "TRCA"

}  // namespace

const Schema& accountSchema() {
  static const Schema schema{
      "accounts database", accountsApplicationId, {std::string(accountTables) + answerTables}};
  return schema;
}

std::vector<User> AccountStore::users() {
  std::vector<User> all;
  for (Rows rows = database_.query("SELECT name, admin, password_hash, disabled FROM users"); rows.next();) {
    User& user = all.emplace_back();
    rows.read(user.name, user.admin, user.passwordHash, user.disabled);
  }
  return all;
}

bool AccountStore::hasUserLike(const UserName& name) {
  return database_.value<int>("SELECT 1 FROM users WHERE name = ?", name).has_value();
}

void AccountStore::put(const User& user) {
  database_.run("INSERT OR REPLACE INTO users VALUES (?, ?, ?, ?)", user.name, user.admin, user.passwordHash,
                user.disabled);
}

std::vector<Token> AccountStore::tokens() {
  std::vector<Token> all;
  for (Rows rows = database_.query("SELECT id, user, hash, label, created, expires, parent FROM tokens");
       rows.next();) {
    Token& token = all.emplace_back();
    rows.read(token.id, token.user, token.hash, token.label, token.created, token.expires, token.parent);
  }
  return all;
}

TokenId AccountStore::insert(const Token& token) {
  return TokenId{database_.insert("INSERT INTO tokens VALUES (NULL, ?, ?, ?, ?, ?, ?)", token.user,
                                  token.hash, token.label, token.created, token.expires, token.parent)};
}

bool AccountStore::removeToken(const UserName& user, TokenId id) {
  return database_.run(
             "WITH RECURSIVE family (id) AS (SELECT id FROM tokens WHERE id = ? AND user = ?"
             " UNION SELECT tokens.id FROM tokens JOIN family ON parent = family.id)"
             " DELETE FROM tokens WHERE id IN family",
             id, user) > 0;
}

void AccountStore::removeTokensExpiredBy(Time time) {
  database_.run("DELETE FROM tokens WHERE expires <= ?", time);
}

std::vector<ProjectRecord> AccountStore::projects() {
  std::vector<ProjectRecord> all;
  for (Rows rows = database_.query("SELECT id, name FROM projects"); rows.next();) {
    ProjectRecord& project = all.emplace_back();
    rows.read(project.id, project.name);
    Rows members = database_.query("SELECT user, role FROM project_members WHERE project = ?", project.id);
    while (members.next()) project.members.emplace(members.get<UserName>(0), members.get<Role>(1));
  }
  return all;
}

bool AccountStore::hasProjectLike(const std::string& name) {
  return database_.value<int>("SELECT 1 FROM projects WHERE name = ?", name).has_value();
}

ProjectId AccountStore::insertProject(const std::string& name) {
  return ProjectId{database_.insert("INSERT INTO projects (name) VALUES (?)", name)};
}

void AccountStore::putMember(ProjectId project, const UserName& user, Role role) {
  database_.run("INSERT OR REPLACE INTO project_members VALUES (?, ?, ?)", project, user, role);
}

bool AccountStore::removeMember(ProjectId project, const UserName& user) {
  return database_.run("DELETE FROM project_members WHERE project = ? AND user = ?", project, user) > 0;
}

std::optional<std::string> AccountStore::signingKey() {
  return database_.value<std::string>("SELECT key FROM signing_key");
}

void AccountStore::setSigningKey(const std::string& key) {
  database_.run("INSERT INTO signing_key VALUES (?)", Blob{key});
}

}  // namespace tranca::versioning
