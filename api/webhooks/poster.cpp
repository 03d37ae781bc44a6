#include "tranca/api/webhooks/poster.hpp"

#include <Poco/Net/Context.h>
#include <Poco/Net/HTTPResponse.h>
#include <Poco/Net/SecureStreamSocket.h>
#include <Poco/Net/SocketStream.h>
#include <Poco/Net/StreamSocket.h>
#include <fmt/core.h>
#include <openssl/ssl.h>

#include <stdexcept>
#include <utility>

#include "tranca/api/webhooks/dialing.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

using Poco::Net::Context;

Context::Ptr receiverContext(const service::WebhookSettings& settings) {
  Context::Params params;
  params.verificationMode = Context::VERIFY_STRICT;
  params.loadDefaultCAs = true;
  params.caLocation = settings.caFile.string();
  Context::Ptr context = new Context(Context::TLS_CLIENT_USE, params);
  context->requireMinimumProtocol(Context::PROTO_TLSV1_2);
  // Poco's own check of the name skips loopback and matches wildcards loosely, so OpenSSL does it.
  context->enableExtendedCertificateVerification(false);
  return context;
}

void expectReceiverName(Context& context, const std::string& host) {
  X509_VERIFY_PARAM* expected = SSL_CTX_get0_param(context.sslContext());
  if (X509_VERIFY_PARAM_set1_ip_asc(expected, host.c_str()) != 1 &&
      X509_VERIFY_PARAM_set1_host(expected, host.c_str(), host.size()) != 1)
    throw std::runtime_error("No certificate can name the receiver's host.");
}

std::string postText(const service::WebAddress& address, const NameValues& headers, std::string_view body) {
  std::string text =
      fmt::format("POST {}{} HTTP/1.1\r\nHost: {}\r\nUser-Agent: trancad/" TRANCA_VERSION
                  "\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: {}\r\n",
                  address.path, address.query, address.authority(), body.size());
  for (const auto& [name, value] : headers) text += fmt::format("{}: {}\r\n", name, value);
  return text.append("\r\n").append(body);
}

int statusAnswering(const Poco::Net::StreamSocket& socket, const std::string& request) {
  Poco::Net::SocketStream stream(socket);
  stream << request << std::flush;
  // A receiver that refuses early may have stopped reading, and its answer can still be had.
  stream.clear();
  while (true) {
    Poco::Net::HTTPResponse head;
    head.read(stream);
    const int status = head.getStatus();
    // Poco takes a head that was cut off for a whole one.
    if (!stream.good() || !head.getVersion().starts_with("HTTP/1.") || status < 100 || status > 599)
      throw Poco::SyntaxException("no whole head");
    if (status >= 200) return status;
  }
}

}  // namespace

void checkWebhookAuthorities(const service::WebhookSettings& settings) {
  try {
    if (!settings.caFile.empty()) receiverContext(settings);
  } catch (const Poco::Exception&) {
    refuse(ErrorCode::invalidRequest, "Cannot read certificates from {}. Correct `webhook_ca_file`.",
           settings.caFile.string());
  }
}

struct Poster::Trust {
  Context::Ptr context;
};

Poster::Poster(service::WebAddress address, const service::WebhookSettings& settings)
    : address_(std::move(address)), settings_(settings) {}

Poster::~Poster() = default;

int Poster::post(const NameValues& headers, std::string_view body, const std::stop_token& stop) {
  const Patience patience{std::chrono::steady_clock::now() + settings_.timeout, stop};
  Poco::Net::StreamSocket socket = dial(address_, patience);
  const Cutoff cutoff(socket, patience);
  const char* failure =
      "TLS failed. Check that the receiver's certificate is trusted, valid and for its host.";
  try {
    if (address_.secure) {
      if (!trust_) {
        Context::Ptr context = receiverContext(settings_);
        expectReceiverName(*context, address_.host);
        trust_ = std::make_unique<Trust>(Trust{context});
      }
      socket = Poco::Net::SecureStreamSocket::attach(socket, address_.host, trust_->context);
    }
    failure = "The receiver gave no HTTP answer.";
    return statusAnswering(socket, postText(address_, headers, body));
  } catch (const Poco::Exception&) {
    throw std::runtime_error(patience.over() ? "The receiver did not answer in time." : failure);
  }
}

}  // namespace tranca::api
