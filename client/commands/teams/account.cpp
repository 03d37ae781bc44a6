#include <nlohmann/json.hpp>

#include "tranca/client/cli/prompt.hpp"
#include "tranca/client/commands/commands.hpp"

namespace tranca::client {
namespace {

std::filesystem::path caFileOf(const Arguments& given) { return given.has("--ca") ? given.text("--ca") : ""; }

Credentials signInWithPassword(const Arguments& given, const Address& address) {
  warnIfInClear(address);  // While the password is still untyped.
  const bool piped = given.has("--password-stdin");
  if (piped && !given.has("--user")) fail(Fault::usage, "--password-stdin needs --user NAME.");
  const std::string name = given.has("--user")
                               ? given.text("--user")
                               : askLine("User", "--token-stdin, or --user with --password-stdin");
  const std::string password = piped ? readInputLine() : askSecret("Password", "--password-stdin");
  // Without a key: the server keeps no token for a repeat, which would then be refused.
  const Json issued =
      Server({.server = address, .caFile = caFileOf(given)})
          .post(api() / "login", {{"name", name}, {"password", password}, {"label", "tranca login"}}, "");
  return {address, issued.at("token").get<std::string>(), textOf(issued, "id")};
}

void reportIdentity(Server& server, Report& report) {
  Json user = server.get(api() / "me");
  report.line("Signed in to {} as {}{}.", server.address().url(), textOf(user, "name"),
              user.value("admin", false) ? ", a server administrator" : "");
  report.answer(user);
}

void logIn(const Arguments& given, Workbench& bench) {
  if (given.has("--token-stdin") && given.has("--password-stdin"))
    fail(Fault::usage, "Give a token or a password, not both.");
  const Address address = Address::parse(given.text("URL"));
  if (given.has("--ca") && !address.secure)
    fail(Fault::usage, "--ca needs an address that begins with https://.");
  Credentials credentials =
      given.has("--token-stdin") ? Credentials{address, readInputLine()} : signInWithPassword(given, address);
  credentials.caFile = caFileOf(given);
  Server server(credentials);
  // A token that does not work is not stored.
  const std::string name = textOf(server.get(api() / "me"), "name");
  if (given.has("--user") && name != given.text("--user")) {
    refuse(ErrorCode::forbidden, "The token is {}'s, not {}'s. Give another, or leave --user out.", name,
           given.text("--user"));
  }
  storeCredentials(credentials);
  if (!credentials.caFile.empty()) storeCaFile(address, credentials.caFile);
  reportIdentity(server, bench.report());
  if (environment("TRANCA_TOKEN")) note("TRANCA_TOKEN is set, and is used instead of this login.");
}

void revokeLogin(const Credentials& login) {
  try {
    Server server(login, Patience::brief);
    server.remove(api() / "users" / textOf(server.get(api() / "me"), "name") / "tokens" / login.tokenId);
  } catch (const Failure& failure) {
    if (!failure.is(ErrorCode::unauthenticated))
      note("Token {} could not be revoked, and works until it expires. {}", login.tokenId, failure.what());
  }
}

void logOut(const Arguments& /*given*/, Workbench& bench) {
  const Address address = chooseServer(bench.folderServer());
  const auto login = forgetCredentials(address);
  if (login && !login->tokenId.empty()) revokeLogin(*login);
  forgetCaFile(address);
  bench.report().line("{} {}.", login ? "Signed out of" : "No login was stored for", address.url());
  bench.report().answer({{"server", address.url()}, {"signed_out", login.has_value()}});
}

void relocateFolder(const Arguments& given, Workbench& bench) {
  const Address address = Address::parse(given.text("URL"));
  State& state = bench.state();
  Credentials credentials = findCredentials(address);
  if (credentials.server.url() != address.url()) {
    fail(Fault::usage, "TRANCA_URL names {}, and overrides a folder's address. Change or unset it first.",
         credentials.server.url());
  }
  // With it, any other server refuses.
  credentials.lineage = state.lineage;
  Server(credentials).get(bench.project());
  state.server = address.url();
  bench.folder().save();
  bench.report().line("This folder now works with {}.", state.server);
  bench.report().answer({{"server", state.server}});
}

void showIdentity(const Arguments& /*given*/, Workbench& bench) {
  reportIdentity(bench.server(), bench.report());
}

}  // namespace

Commands accountCommands() {
  return {
      {"login",
       "Sign in to a server",
       {{"URL", "The server's address"},
        {"[--user NAME]", "Your name; asked for unless given"},
        {"[--ca FILE]", "Trust the authority in this PEM file for the server, from now on"},
        {"[--password-stdin]", "Read the password from standard input"},
        {"[--token-stdin]", "Read a token from standard input instead"}},
       {"login http://127.0.0.1:7420 --user ana", "login https://tranca.example.com:7420 --ca office-ca.pem",
        "login http://127.0.0.1:7420 --token-stdin < data/admin.token"},
       logIn},
      {"logout", "Sign out, and revoke the token that a password login made", {}, {"logout"}, logOut},
      {"relocate",
       "Tell this working folder its server's new address",
       {{"URL", "The new address, to which you have signed in"}},
       {"relocate https://tranca.example.com:7420"},
       relocateFolder},
      {"whoami", "Show the server and who you are on it", {}, {"whoami"}, showIdentity}};
}

}  // namespace tranca::client
