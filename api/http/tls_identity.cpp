#include "tranca/api/http/tls_identity.hpp"

#include <fmt/format.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/service/log.hpp"

namespace tranca::api {
namespace {

// OpenSSL would ask on the terminal, where a service has nobody to answer.
int giveNoPassphrase(char* /*into*/, int /*size*/, int /*writing*/, void* /*argument*/) { return -1; }

std::string takeTlsReason() {
  const char* reason = ERR_reason_error_string(ERR_peek_error());
  ERR_clear_error();
  return reason == nullptr ? "unknown cause" : reason;
}

void requireReadablePem(std::string_view setting, const std::filesystem::path& file) {
  if (file.empty()) {
    refuse(ErrorCode::invalidRequest, "`{}` is not set. TLS needs both `tls_certificate` and `tls_key`.",
           setting);
  }
  if (::access(file.c_str(), R_OK) == 0) return;
  const std::string cause = std::generic_category().message(errno);
  refuse(ErrorCode::invalidRequest, "Cannot read {} ({}). Check `{}` and the file's permissions.",
         file.string(), cause, setting);
}

void useCertificate(SSL_CTX* context, const std::filesystem::path& file) {
  if (SSL_CTX_use_certificate_chain_file(context, file.c_str()) != 1) {
    refuse(ErrorCode::invalidRequest,
           "{} holds no usable certificate ({}). Set `tls_certificate` to a PEM file of certificates.",
           file.string(), takeTlsReason());
  }
  // No reason to stay down: a renewed file is taken up while the server runs.
  if (X509_cmp_current_time(X509_get0_notAfter(SSL_CTX_get0_certificate(context))) < 0) {
    service::logFailure("checking the TLS certificate",
                        std::runtime_error(file.string() + " has expired, so clients refuse it. Renew it."));
  }
}

void useKey(SSL_CTX* context, const std::filesystem::path& file, const std::filesystem::path& certificate) {
  const std::unique_ptr<BIO, decltype(&BIO_free)> source(BIO_new_file(file.c_str(), "r"), BIO_free);
  const std::unique_ptr<EVP_PKEY, decltype(&EVP_PKEY_free)> key(
      source ? PEM_read_bio_PrivateKey(source.get(), nullptr, giveNoPassphrase, nullptr) : nullptr,
      EVP_PKEY_free);
  if (!key) {
    refuse(ErrorCode::invalidRequest,
           "{} holds no usable private key. Set `tls_key` to a PEM file of a key without a passphrase.",
           file.string());
  }
  if (X509_check_private_key(SSL_CTX_get0_certificate(context), key.get()) != 1 ||
      SSL_CTX_use_PrivateKey(context, key.get()) != 1) {
    refuse(ErrorCode::invalidRequest,
           "The key in {} is not that of the first certificate in {}. Use the two that were made together.",
           file.string(), certificate.string());
  }
}

std::shared_ptr<SSL_CTX> loadTlsContext(const std::filesystem::path& certificate,
                                        const std::filesystem::path& key) {
  requireReadablePem("tls_certificate", certificate);
  requireReadablePem("tls_key", key);
  ERR_clear_error();
  std::shared_ptr<SSL_CTX> context(SSL_CTX_new(TLS_server_method()), SSL_CTX_free);
  // The list is for TLS 1.2, where it keeps to what TLS 1.3 has: forward secrecy and authenticated ciphers.
  if (!context || SSL_CTX_set_min_proto_version(context.get(), TLS1_2_VERSION) != 1 ||
      SSL_CTX_set_cipher_list(context.get(), "ECDHE+AESGCM:ECDHE+CHACHA20") != 1) {
    refuse(ErrorCode::internal, "OpenSSL cannot set up TLS ({}).", takeTlsReason());
  }
  SSL_CTX_set_options(context.get(), SSL_OP_NO_RENEGOTIATION);
  SSL_CTX_set_mode(context.get(), SSL_MODE_RELEASE_BUFFERS);
  // Sessions resume by tickets, which clients keep.
  SSL_CTX_set_session_cache_mode(context.get(), SSL_SESS_CACHE_OFF);
  SSL_CTX_set_default_passwd_cb(context.get(), giveNoPassphrase);
  useCertificate(context.get(), certificate);
  useKey(context.get(), key, certificate);
  return context;
}

}  // namespace

TlsIdentity::TlsIdentity(std::filesystem::path certificate, std::filesystem::path key)
    : certificate_(std::move(certificate)),
      key_(std::move(key)),
      stamp_(stampOfFiles()),
      context_(loadTlsContext(certificate_, key_)) {}

std::string TlsIdentity::stampOfFiles() const {
  std::string stamp;
  for (const char* file : {certificate_.c_str(), key_.c_str()}) {
    struct stat status {};
    if (::stat(file, &status) != 0) status = {};
    // The change time, since it also moves when the permissions are put right.
    stamp += fmt::format("{} {} {}.{};", status.st_ino, status.st_size, status.st_ctim.tv_sec,
                         status.st_ctim.tv_nsec);
  }
  return stamp;
}

std::shared_ptr<SSL_CTX> TlsIdentity::context() {
  const std::scoped_lock lock(mutex_);
  if (std::string stamp = stampOfFiles(); stamp != stamp_) {
    stamp_ = std::move(stamp);
    try {
      context_ = loadTlsContext(certificate_, key_);
    } catch (const Error& error) {
      service::logFailure("renewing the TLS certificate", error);
    }
  }
  return context_;
}

}  // namespace tranca::api
