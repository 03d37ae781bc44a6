#pragma once

#include <string>
#include <string_view>

#include "tranca/model/bytes/digest.hpp"

// The server's cryptography. Any thread may call these.
namespace tranca::service {

/// 256 random bits, in hexadecimal.
std::string randomSecret();
/// HMAC-SHA-256.
Digest sign(std::string_view key, std::string_view message);
/// Takes the same time wherever the two differ.
bool sameSecret(std::string_view left, std::string_view right);

/// scrypt: it takes 32 MB and is slow on purpose. Only a few run at once; further callers wait.
Digest slowHash(std::string_view secret, std::string_view salt);
/// What to store for a password: the scheme, a new salt and the slow hash.
std::string hashPassword(std::string_view password);
/// As slow for an empty `stored` as for a real one, so that the time does not tell who has an account.
bool passwordMatches(std::string_view password, std::string_view stored);

}  // namespace tranca::service
