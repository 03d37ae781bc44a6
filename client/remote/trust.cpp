#include "tranca/client/remote/trust.hpp"

#include <Poco/Net/HTTPSClientSession.h>
#include <fmt/format.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>

#include <string>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

int verifyAndKeepVerdict(X509_STORE_CTX* chain, void* verdict) {
  const int result = X509_verify_cert(chain);
  *static_cast<int*>(verdict) = X509_STORE_CTX_get_error(chain);
  return result > 0 ? 1 : 0;
}

void loadAuthorities(SSL_CTX* context, const std::filesystem::path& file) {
  if (SSL_CTX_load_verify_file(context, file.c_str()) != 1) {
    ERR_clear_error();
    fail(Fault::io, "Cannot read a certificate from '{}'. Give a PEM file with --ca or TRANCA_CA_FILE.",
         file.string());
  }
  // What the user named is trusted, even if it is an intermediate authority or the server's own certificate.
  X509_VERIFY_PARAM_set_flags(SSL_CTX_get0_param(context), X509_V_FLAG_PARTIAL_CHAIN);
}

void expectHost(SSL_CTX* context, const std::string& host) {
  X509_VERIFY_PARAM* expected = SSL_CTX_get0_param(context);
  X509_VERIFY_PARAM_set_hostflags(expected, X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS);
  // To OpenSSL an empty name turns the check off, and one that begins with a dot stands for all below it.
  if (host.empty() || host.starts_with('.') ||
      (X509_VERIFY_PARAM_set1_ip_asc(expected, host.c_str()) != 1 &&
       X509_VERIFY_PARAM_set1_host(expected, host.c_str(), host.size()) != 1)) {
    fail(Fault::usage, "No certificate can name the host '{}'. Check the address.", host);
  }
}

std::string describeVerdict(int verdict, const Address& server, const std::filesystem::path& caFile) {
  switch (verdict) {
    case X509_V_ERR_CERT_HAS_EXPIRED:
      return "has expired. Ask its administrator to renew it, or check this computer's clock";
    case X509_V_ERR_CERT_NOT_YET_VALID:
      return "is not valid yet. Check this computer's clock";
    case X509_V_ERR_HOSTNAME_MISMATCH:
    case X509_V_ERR_IP_ADDRESS_MISMATCH:
      return fmt::format("is for another name than {}. Use the address that it was issued for",
                         server.bareHost());
    default:
      return fmt::format(
          "is not trusted by {} ({}). Ask its administrator for the authority's certificate, and give that "
          "with 'tranca login URL --ca FILE' or TRANCA_CA_FILE",
          caFile.empty() ? "this system" : fmt::format("'{}'", caFile.string()),
          X509_verify_cert_error_string(verdict));
  }
}

}  // namespace

Trust::Trust(const Credentials& credentials)
    : server_(credentials.server),
      caFile_(credentials.caFile.empty() ? findCaFile(server_) : credentials.caFile) {
  using Poco::Net::Context;
  Context::Params parameters;
  parameters.verificationMode = Context::VERIFY_STRICT;
  parameters.loadDefaultCAs = caFile_.empty();
  context_ = new Context(Context::TLS_CLIENT_USE, parameters);
  context_->requireMinimumProtocol(Context::PROTO_TLSV1_2);
  // Poco's own check of the name skips loopback and matches wildcards loosely, so OpenSSL does it.
  context_->enableExtendedCertificateVerification(false);
  SSL_CTX* native = context_->sslContext();
  SSL_CTX_set_verify(native, SSL_VERIFY_PEER, nullptr);
  SSL_CTX_set_cert_verify_callback(native, verifyAndKeepVerdict, &verdict_);
  expectHost(native, server_.bareHost());
  if (!caFile_.empty()) loadAuthorities(native, caFile_);
}

std::unique_ptr<Poco::Net::HTTPClientSession> Trust::openSession() const {
  return std::make_unique<Poco::Net::HTTPSClientSession>(server_.bareHost(), server_.port, context_);
}

void Trust::explain(std::string_view cause) const {
  if (verdict_ != X509_V_OK) {
    fail(Fault::untrusted, "The certificate of {} {}.", server_.url(),
         describeVerdict(verdict_, server_, caFile_));
  }
  if (cause.find("wrong version number") != std::string_view::npos) {
    fail(Fault::badAnswer,
         "{} does not speak TLS. Check the port, and whether the address begins with http://.",
         server_.url());
  }
}

}  // namespace tranca::client
