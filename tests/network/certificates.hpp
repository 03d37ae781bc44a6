#pragma once

#include <openssl/types.h>

#include <filesystem>
#include <memory>
#include <string>

namespace tranca::test {

struct CertificateTerms {
  std::string names = "DNS:localhost,IP:127.0.0.1";
  int fromDay = -1;  ///< Counted from today.
  int toDay = 1;
  long serial = 1;
};

/// A private certificate authority that lasts for one test.
class Authority {
 public:
  /// Writes its own certificate to `file`. It is a root unless it has a parent.
  explicit Authority(std::filesystem::path file, const Authority* parent = nullptr);

  const std::filesystem::path& file() const { return file_; }
  /// Writes a new key, and a server's certificate for it followed by the authority's own.
  void issue(const std::filesystem::path& certificate, const std::filesystem::path& key,
             const CertificateTerms& terms = {}) const;

 private:
  std::filesystem::path file_;
  std::shared_ptr<EVP_PKEY> key_;
  std::shared_ptr<X509> certificate_;
};

/// Writes a new key, encrypted if `passphrase` is not empty.
void writeNewKey(const std::filesystem::path& file, const std::string& passphrase = "");

}  // namespace tranca::test
