#include "tranca/service/accounts/secrets.hpp"

#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/hmac.h>
#include <openssl/rand.h>

#include <array>
#include <atomic>
#include <mutex>

#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

// Stored with each hash, so that a later release can raise the cost and still check old passwords.
constexpr std::string_view passwordScheme = "scrypt-15-8-1$";
constexpr std::uint64_t scryptCost = 1U << 15U;
constexpr std::uint64_t scryptBlockSize = 8;
constexpr std::uint64_t scryptMemoryLimit = 64U << 20U;

unsigned char* writableBytes(Digest& digest) { return reinterpret_cast<unsigned char*>(digest.bytes.data()); }
const unsigned char* unsignedBytes(std::string_view text) {
  return reinterpret_cast<const unsigned char*>(text.data());
}

void requireCrypto(bool succeeded, std::string_view deed) {
  if (!succeeded) refuse(ErrorCode::internal, "OpenSSL could not {}.", deed);
}

// Anyone can ask to sign in, so the memory of the hashes under way needs a bound.
std::unique_lock<std::mutex> takeHashingLane() {
  static std::array<std::mutex, 4> lanes;
  static std::atomic<std::size_t> turn = 0;
  return std::unique_lock(lanes.at(turn++ % lanes.size()));
}

std::string storedPassword(std::string_view password, std::string_view salt) {
  return fmt::format("{}{}${}", passwordScheme, salt, slowHash(password, salt).hex());
}

}  // namespace

std::string randomSecret() {
  Digest random;
  requireCrypto(RAND_bytes(writableBytes(random), sizeof random.bytes) == 1, "make random bytes");
  return random.hex();
}

Digest sign(std::string_view key, std::string_view message) {
  Digest signature;
  requireCrypto(HMAC(EVP_sha256(), key.data(), static_cast<int>(key.size()), unsignedBytes(message),
                     message.size(), writableBytes(signature), nullptr) != nullptr,
                "sign");
  return signature;
}

bool sameSecret(std::string_view left, std::string_view right) {
  return left.size() == right.size() && CRYPTO_memcmp(left.data(), right.data(), left.size()) == 0;
}

Digest slowHash(std::string_view secret, std::string_view salt) {
  const auto lane = takeHashingLane();
  Digest hash;
  requireCrypto(
      EVP_PBE_scrypt(secret.data(), secret.size(), unsignedBytes(salt), salt.size(), scryptCost,
                     scryptBlockSize, 1, scryptMemoryLimit, writableBytes(hash), hash.bytes.size()) == 1,
      "hash a password");
  return hash;
}

std::string hashPassword(std::string_view password) { return storedPassword(password, randomSecret()); }

bool passwordMatches(std::string_view password, std::string_view stored) {
  const std::string_view rest =
      stored.starts_with(passwordScheme) ? stored.substr(passwordScheme.size()) : "";
  return sameSecret(storedPassword(password, rest.substr(0, rest.find('$'))), stored);
}

}  // namespace tranca::service
