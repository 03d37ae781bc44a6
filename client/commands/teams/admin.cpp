#include <nlohmann/json.hpp>

#include <cctype>

#include "tranca/client/cli/prompt.hpp"
#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/model/actor.hpp"

namespace tranca::client {
namespace {

/// Prints a list of the API as a table of these fields.
void listFields(Workbench& bench, const Route& route, std::initializer_list<const char*> fields) {
  const Json items = bench.server().list(route);
  std::vector<Row> rows(1);
  for (const char* field : fields) {
    for (char& c : rows[0].emplace_back(field)) c = static_cast<char>(std::toupper(c));
  }
  for (const Json& item : items) {
    Row& row = rows.emplace_back();
    for (const char* field : fields) row.push_back(textOf(item, field));
  }
  bench.report().table(std::move(rows));
  bench.report().answerList(items);
}

Route tokensOfUser(const Arguments& given) { return api() / "users" / given.text("USER") / "tokens"; }
Route membersOfProject(const Arguments& given) { return projectRoute(given.text("PROJECT")) / "members"; }

void addUser(const Arguments& given, Workbench& bench) {
  Json order{{"name", given.text("NAME")}, {"admin", given.has("--admin")}};
  if (given.has("--password-stdin")) order["password"] = readInputLine();
  bench.report().answer(bench.server().post(api() / "users", order));
  bench.report().line(
      "Added user {}.{}", given.text("NAME"),
      order.contains("password")
          ? ""
          : " To sign in they need 'tranca admin user password' or 'tranca admin token add'.");
}

void listUsers(const Arguments& /*given*/, Workbench& bench) {
  listFields(bench, api() / "users", {"name", "admin", "disabled"});
}

void disableUser(const Arguments& given, Workbench& bench) {
  bench.report().answer(bench.server().patch(api() / "users" / given.text("NAME"), {{"disabled", true}}));
  bench.report().line("Disabled {}. Their transactions and locks stay until someone aborts them.",
                      given.text("NAME"));
}

void enableUser(const Arguments& given, Workbench& bench) {
  bench.report().answer(bench.server().patch(api() / "users" / given.text("NAME"), {{"disabled", false}}));
  bench.report().line("Enabled {}. Their password and tokens work again.", given.text("NAME"));
}

void setPassword(const Arguments& given, Workbench& bench) {
  const bool asks = !given.has("--password-stdin") && hasTerminal();
  const std::string password = asks ? askSecret("New password", "--password-stdin") : readInputLine();
  if (asks && askSecret("Once more", "--password-stdin") != password)
    refuse(ErrorCode::invalidRequest, "The two passwords differ, so nothing was changed. Try again.");
  bench.report().answer(bench.server().patch(api() / "users" / given.text("NAME"), {{"password", password}}));
  bench.report().line("Set the password of {}.", given.text("NAME"));
}

void addToken(const Arguments& given, Workbench& bench) {
  Json order{{"label", given.text("--label")}};
  if (const auto seconds = given.number("--expires")) order["expires_s"] = *seconds;
  const Json issued = bench.server().post(tokensOfUser(given), order);
  bench.report().line("{}", textOf(issued, "token"));
  bench.report().answer(issued);
}

void listTokens(const Arguments& given, Workbench& bench) {
  listFields(bench, tokensOfUser(given), {"id", "created", "expires", "label"});
}

void revokeToken(const Arguments& given, Workbench& bench) {
  bench.server().remove(tokensOfUser(given) / given.text("ID"));
  bench.report().line("Revoked token {} of {}.", given.text("ID"), given.text("USER"));
  bench.report().answer(Json::object());
}

void addProject(const Arguments& given, Workbench& bench) {
  bench.report().answer(bench.server().post(api() / "projects", {{"name", given.text("NAME")}}));
  bench.report().line("Added project {}.", given.text("NAME"));
}

void listProjects(const Arguments& /*given*/, Workbench& bench) {
  listFields(bench, api() / "projects", {"name", "role"});
}

void setMember(const Arguments& given, Workbench& bench) {
  const std::string role = given.text("ROLE");
  if (!parseName<Role>(role))
    fail(Fault::usage, "'{}' is not a role. Give reader, designer, lead or admin.", role);
  bench.report().answer(bench.server().put(membersOfProject(given) / given.text("USER"), {{"role", role}}));
  bench.report().line("{} is {} in {}.", given.text("USER"), role, given.text("PROJECT"));
}

void removeMember(const Arguments& given, Workbench& bench) {
  bench.server().remove(membersOfProject(given) / given.text("USER"));
  bench.report().line("Removed {} from {}. Their transactions stay until someone aborts them.",
                      given.text("USER"), given.text("PROJECT"));
  bench.report().answer(Json::object());
}

void listMembers(const Arguments& given, Workbench& bench) {
  listFields(bench, membersOfProject(given), {"user", "role"});
}

Route webhooksOfProject(const Arguments& given) { return projectRoute(given.text("PROJECT")) / "webhooks"; }

void addWebhook(const Arguments& given, Workbench& bench) {
  const Json issued = bench.server().post(webhooksOfProject(given), {{"url", given.text("URL")}});
  bench.report().line("Added webhook {}. Its secret is shown only now:", textOf(issued, "id"));
  bench.report().line("{}", textOf(issued, "secret"));
  bench.report().answer(issued);
}

std::string lastDeliveryOf(const Json& hook) {
  if (hook.contains("reason")) return textOf(hook, "reason");
  const Json& last = hook.at("last_delivery");
  if (last.is_null()) return "none yet";
  return fmt::format("event {} at {}: {}", last.at("seq").dump(), shortTime(textOf(last, "time")),
                     last.at("error").is_null() ? "accepted" : textOf(last, "error"));
}

void listWebhooks(const Arguments& given, Workbench& bench) {
  const Json hooks = bench.server().list(webhooksOfProject(given));
  std::vector<Row> rows{{"ID", "URL", "CREATOR", "STATE", "LAST DELIVERY"}};
  for (const Json& hook : hooks) {
    rows.push_back({textOf(hook, "id"), textOf(hook, "url"), textOf(hook, "creator"), textOf(hook, "state"),
                    lastDeliveryOf(hook)});
  }
  hooks.empty() ? bench.report().line("No webhooks.") : bench.report().table(std::move(rows));
  bench.report().answerList(hooks);
}

void removeWebhook(const Arguments& given, Workbench& bench) {
  bench.server().remove(webhooksOfProject(given) / given.text("ID"));
  bench.report().line("Removed webhook {}.", given.text("ID"));
  bench.report().answer(Json::object());
}

void abortAnother(const Arguments& given, Workbench& bench) {
  const Route route = bench.transaction(transactionNamed(given.text("TRANSACTION"))) / "abort";
  const Json aborted =
      bench.server().post(route, {{"reason", given.text("--reason")}, {"force", given.has("--force")}});
  bench.report().line("Aborted {} of {}.", titled(aborted), textOf(aborted, "owner"));
  bench.report().answer(aborted);
}

Commands userAdminCommands() {
  const Parameter name{"NAME", "The user's name"};
  const Parameter user{"USER", "The user's name"};
  const Parameter piped{"[--password-stdin]", "Read the password from standard input"};
  return {
      {"admin", "Manage users, tokens, projects and members"},
      {"admin user", "Manage users"},
      {"admin user add",
       "Add a user",
       {name, {"[--admin]", "As a server administrator"}, piped},
       {"admin user add ana"},
       addUser},
      {"admin user list", "List the users", {}, {"admin user list"}, listUsers},
      {"admin user password", "Set a password", {name, piped}, {"admin user password ana"}, setPassword},
      {"admin user disable", "Shut a user out at once", {name}, {"admin user disable ana"}, disableUser},
      {"admin user enable", "Let a disabled user in again", {name}, {"admin user enable ana"}, enableUser},
      {"admin token", "Manage tokens"},
      {"admin token add",
       "Make a token and print it, once",
       {user,
        {"[--label TEXT]", "What it is for"},
        {"[--expires SECONDS]", "Its lifetime; unlimited unless given"}},
       {"admin token add ana --label laptop"},
       addToken},
      {"admin token list", "List a user's tokens", {user}, {"admin token list ana"}, listTokens},
      {"admin token revoke",
       "Revoke a token",
       {user, {"ID", "The token's id, from the list"}},
       {"admin token revoke ana k3"},
       revokeToken},
  };
}

Commands projectAdminCommands() {
  const Parameter user{"USER", "The user's name"};
  const Parameter project{"PROJECT", "The project's name"};
  return {
      {"admin project", "Manage projects"},
      {"admin project add",
       "Add a project",
       {{"NAME", "The project's name"}},
       {"admin project add gearbox"},
       addProject},
      {"admin project list", "List your projects", {}, {"admin project list"}, listProjects},
      {"admin member", "Manage a project's members"},
      {"admin member set",
       "Add a member, or change a role",
       {project, user, {"ROLE", "reader, designer, lead or admin"}},
       {"admin member set gearbox ana designer"},
       setMember},
      {"admin member remove",
       "Remove a member",
       {project, user},
       {"admin member remove gearbox ana"},
       removeMember},
      {"admin member list", "List the members", {project}, {"admin member list gearbox"}, listMembers},
      {"admin abort",
       "Abort someone's transaction, to free its locks",
       {{"TRANSACTION", "Its id"}, reasonOption, forceFlag},
       {"admin abort t7 --project gearbox --reason \"Left the company\""},
       abortAnother},
  };
}

}  // namespace

Commands adminCommands() {
  Commands all = userAdminCommands();
  for (auto& command : projectAdminCommands()) all.push_back(std::move(command));
  return all;
}

Commands webhookCommands() {
  const Parameter project{"PROJECT", "The project's name"};
  return {
      {"admin webhook", "Manage where a project's events are sent"},
      {"admin webhook add",
       "Send the events to an address from now on, and print the signing secret, once",
       {project, {"URL", "An address that the server's webhook_allow covers"}},
       {"admin webhook add gearbox https://ci.example.com/hooks/tranca"},
       addWebhook},
      {"admin webhook list",
       "List the webhooks, each with its last delivery",
       {project},
       {"admin webhook list gearbox"},
       listWebhooks},
      {"admin webhook remove",
       "Remove a webhook",
       {project, {"ID", "The webhook's id, from the list"}},
       {"admin webhook remove gearbox h1"},
       removeWebhook},
  };
}

}  // namespace tranca::client
