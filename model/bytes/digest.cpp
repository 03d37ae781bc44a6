#include "tranca/model/bytes/digest.hpp"

#include <openssl/evp.h>

#include <charconv>

#include "tranca/model/error.hpp"

namespace tranca {
namespace {

void requireHashed(int result) {
  if (result != 1) refuse(ErrorCode::internal, "OpenSSL cannot compute SHA-256. Check its installation.");
}

// Fetched once: OpenSSL 3 would otherwise look the algorithm up, under a lock, for every hash.
const EVP_MD* sha256Algorithm() {
  static const EVP_MD* const algorithm = EVP_MD_fetch(nullptr, "SHA256", nullptr);
  return algorithm;
}

}  // namespace

Digest Digest::of(std::string_view data) {
  Hasher hasher;
  hasher.update(data);
  return hasher.finish();
}

std::optional<Digest> Digest::parse(std::string_view hex) {
  Digest digest;
  if (hex.size() != 2 * digest.bytes.size()) return std::nullopt;
  const char* pair = hex.data();
  for (char& byte : digest.bytes) {
    unsigned value = 0;
    if (std::from_chars(pair, pair + 2, value, 16).ptr != pair + 2) return std::nullopt;
    byte = static_cast<char>(value);
    pair += 2;
  }
  return digest;
}

std::string Digest::hex() const {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  text.reserve(2 * bytes.size());
  for (const char byte : bytes) {
    text += digits[static_cast<unsigned char>(byte) >> 4U];
    text += digits[static_cast<unsigned char>(byte) & 15U];
  }
  return text;
}

Hasher::Hasher() : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
  requireHashed(context_ ? EVP_DigestInit_ex(context_.get(), sha256Algorithm(), nullptr) : 0);
}

Hasher::Hasher(const Hasher& other) : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
  requireHashed(context_ ? EVP_MD_CTX_copy_ex(context_.get(), other.context_.get()) : 0);
}

void Hasher::update(std::string_view data) {
  requireHashed(EVP_DigestUpdate(context_.get(), data.data(), data.size()));
}

Digest Hasher::finish() {
  Digest digest;
  requireHashed(
      EVP_DigestFinal_ex(context_.get(), reinterpret_cast<unsigned char*>(digest.bytes.data()), nullptr));
  requireHashed(EVP_DigestInit_ex(context_.get(), sha256Algorithm(), nullptr));
  return digest;
}

}  // namespace tranca
