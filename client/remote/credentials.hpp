#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "tranca/client/remote/address.hpp"

namespace tranca::client {

/// A server, with a token that is meant for it.
struct Credentials {
  Address server;
  std::string token;             ///< Empty only while signing in.
  std::string tokenId;           ///< Known if `tranca login` had the token made; signing out then revokes it.
  std::filesystem::path caFile;  ///< Given only while signing in; otherwise findCaFile() decides.
  std::string lineage;  ///< A working folder's. A server that has another refuses to act on a project.
};

/// TRANCA_URL, else the server of the latest login, else where trancad listens by default.
Address defaultServer();

/// TRANCA_URL, else `folderServer`, else the default.
Address chooseServer(const std::optional<Address>& folderServer);

/// Chooses the server and the token that belongs to it.
/// TRANCA_TOKEN belongs to defaultServer() and a stored token to the server that it was stored for, so a
/// working folder from elsewhere cannot draw a token to its own address. Throws `unauthenticated`.
Credentials findCredentials(const std::optional<Address>& folderServer);

/// Stores a login, readable by this user alone, and makes its server the default.
void storeCredentials(const Credentials& credentials);
/// Removes the stored login for a server, and returns it.
std::optional<Credentials> forgetCredentials(const Address& server);

/// The PEM file of the authorities that may vouch for a server: TRANCA_CA_FILE, else the one stored for that
/// server. Empty for those of the system.
std::filesystem::path findCaFile(const Address& server);
/// Stores a copy, so that the original may be moved or deleted.
void storeCaFile(const Address& server, const std::filesystem::path& file);
void forgetCaFile(const Address& server);

/// The variable's value, unless it is unset or empty.
std::optional<std::string> environment(const char* name);

}  // namespace tranca::client
