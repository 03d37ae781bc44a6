#pragma once

#include <Poco/Net/Context.h>
#include <Poco/Net/HTTPClientSession.h>

#include <filesystem>
#include <memory>
#include <string_view>

#include "tranca/client/remote/credentials.hpp"

namespace tranca::client {

/// What an HTTPS server must prove: a certificate that is current, names its host or IP address, and comes
/// from a trusted authority. There is no way to skip the check.
class Trust {
 public:
  /// Throws `io_error` if the file of authorities cannot be used.
  explicit Trust(const Credentials& credentials);
  Trust(const Trust&) = delete;
  Trust& operator=(const Trust&) = delete;

  /// The session must not outlive this.
  std::unique_ptr<Poco::Net::HTTPClientSession> openSession() const;
  /// After a session failed with `cause`: throws `untrusted` if that was for the certificate, and
  /// `bad_answer` if the server speaks no TLS.
  void explain(std::string_view cause) const;

 private:
  Address server_;
  std::filesystem::path caFile_;  ///< Empty for the system's authorities.
  int verdict_ = X509_V_OK;
  Poco::Net::Context::Ptr context_;
};

}  // namespace tranca::client
