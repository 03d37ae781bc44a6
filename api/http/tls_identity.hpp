#pragma once

#include <openssl/types.h>

#include <filesystem>
#include <memory>
#include <mutex>
#include <string>

namespace tranca::api {

/// The certificate and key that the server shows, read from PEM files. For any thread.
class TlsIdentity {
 public:
  /// Throws `invalid_request`, naming the file that is missing, malformed or not of the pair.
  TlsIdentity(std::filesystem::path certificate, std::filesystem::path key);

  /// For a new connection. Files that have changed are read again; while they make no good pair, as in the
  /// middle of a renewal, the last good one stays in use.
  std::shared_ptr<SSL_CTX> context();

 private:
  std::string stampOfFiles() const;

  std::filesystem::path certificate_;
  std::filesystem::path key_;
  std::mutex mutex_;
  std::string stamp_;
  std::shared_ptr<SSL_CTX> context_;
};

}  // namespace tranca::api
