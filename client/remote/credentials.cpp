#include "tranca/client/remote/credentials.hpp"

#include <cstdlib>
#include <sstream>
#include <vector>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/disk/file_lock.hpp"
#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

constexpr std::string_view loginsHeader = "tranca logins 1";

/// After its header the file has a line "URL TOKEN [ID]" for each server, the latest login first.
std::optional<std::filesystem::path> loginsFile() {
  if (const auto config = environment("XDG_CONFIG_HOME")) return *config + "/tranca/logins";
  if (const auto home = environment("HOME")) return *home + "/.config/tranca/logins";
  return std::nullopt;
}

/// Empty if there is no place for one.
std::filesystem::path storedCaFile(const Address& server) {
  const auto logins = loginsFile();
  if (!logins || !server.secure) return {};
  return logins->parent_path() / fmt::format("ca-{}-{}.pem", server.host, server.port);
}

std::vector<Credentials> storedLogins() {
  const auto file = loginsFile();
  std::istringstream lines(file ? readWhole(*file).value_or("") : "");
  std::vector<Credentials> logins;
  std::string line;
  if (std::getline(lines, line) && line != loginsHeader) {
    fail(Fault::badState,
         "'{}' has a format that this tranca does not know. Install a newer one, or delete the file.",
         file->string());
  }
  while (std::getline(lines, line)) {
    std::string url;
    Credentials login;
    std::istringstream(line) >> url >> login.token >> login.tokenId;
    login.server = Address::parse(url);
    logins.push_back(std::move(login));
  }
  return logins;
}

std::string loginLine(const Credentials& login) {
  return fmt::format("{} {} {}\n", login.server.url(), login.token, login.tokenId);
}

/// Stores `firstLine` in place of the login for `server`, and returns that login.
std::optional<Credentials> replaceLogin(const Address& server, const std::string& firstLine) {
  const auto file = loginsFile();
  if (!file) fail(Fault::io, "There is no place to store a login. Set HOME or XDG_CONFIG_HOME.");
  std::filesystem::create_directories(file->parent_path());
  std::filesystem::permissions(file->parent_path(), std::filesystem::perms::owner_all);

  const FileLock lock(file->parent_path() / "lock");
  std::optional<Credentials> replaced;
  std::string lines = fmt::format("{}\n{}", loginsHeader, firstLine);
  for (const Credentials& login : storedLogins()) {
    if (login.server.url() == server.url()) {
      replaced = login;
    } else {
      lines += loginLine(login);
    }
  }
  replaceDurably(*file, lines, 0600);
  return replaced;
}

}  // namespace

std::optional<std::string> environment(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') return std::nullopt;
  return value;
}

Address defaultServer() {
  if (const auto url = environment("TRANCA_URL")) return Address::parse(*url);
  const auto logins = storedLogins();
  return logins.empty() ? Address::parse("http://127.0.0.1:7420") : logins.front().server;
}

Address chooseServer(const std::optional<Address>& folderServer) {
  return folderServer && !environment("TRANCA_URL") ? *folderServer : defaultServer();
}

Credentials findCredentials(const std::optional<Address>& folderServer) {
  const Address server = chooseServer(folderServer);
  if (const auto token = environment("TRANCA_TOKEN")) {
    if (server.url() == defaultServer().url()) return {server, *token};
    refuse(ErrorCode::unauthenticated,
           "This folder came from {0}, and nothing says that TRANCA_TOKEN is for that server, so it was not "
           "sent. If it is, set TRANCA_URL={0}.",
           server.url());
  }
  for (const Credentials& login : storedLogins()) {
    if (login.server.url() == server.url()) return login;
  }
  refuse(ErrorCode::unauthenticated, "You are not signed in to {}.", server.url());
}

void storeCredentials(const Credentials& credentials) {
  // A line break in it would add a login for any server to the file.
  if (credentials.tokenId.find_first_of(" \t\r\n") != std::string::npos)
    fail(Fault::badAnswer,
         "The server sent an id that no token has, so nothing was stored. Check the address.");
  replaceLogin(credentials.server, loginLine(credentials));
}

std::optional<Credentials> forgetCredentials(const Address& server) { return replaceLogin(server, ""); }

std::filesystem::path findCaFile(const Address& server) {
  if (const auto file = environment("TRANCA_CA_FILE")) return *file;
  const std::filesystem::path stored = storedCaFile(server);
  return std::filesystem::exists(stored) ? stored : std::filesystem::path();
}

void storeCaFile(const Address& server, const std::filesystem::path& file) {
  const auto certificates = readWhole(file);
  if (!certificates) failOnDisk("read", file.string());
  replaceDurably(storedCaFile(server), *certificates, 0600);
}

void forgetCaFile(const Address& server) { std::filesystem::remove(storedCaFile(server)); }

}  // namespace tranca::client
