#include "monitoring/receiver.hpp"

#include <Poco/Net/Context.h>
#include <Poco/Net/HTTPRequest.h>
#include <Poco/Net/SecureServerSocket.h>
#include <Poco/Net/SocketStream.h>
#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include <memory>

namespace tranca::test {
namespace {

Poco::Net::ServerSocket receiverSocket(const std::filesystem::path& identity) {
  using Poco::Net::Context;
  const Poco::Net::SocketAddress loopback("127.0.0.1:0");
  if (identity.empty()) return {loopback};
  return Poco::Net::SecureServerSocket(
      loopback, 64,
      new Context(Context::TLS_SERVER_USE, identity.string(), identity.string(), "", Context::VERIFY_NONE));
}

HttpRequest readWholeRequest(std::istream& stream) {
  Poco::Net::HTTPRequest head;
  head.read(stream);
  HttpRequest request{head.getMethod(),
                      head.getURI(),
                      std::string(head.getContentLength(), '\0'),
                      {head.begin(), head.end()}};
  stream.read(request.body.data(), head.getContentLength());
  return request;
}

}  // namespace

Receiver::Receiver(const std::filesystem::path& identity)
    : socket_(receiverSocket(identity)), thread_([this](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
          try {
            if (socket_.poll(Poco::Timespan(20'000), Poco::Net::Socket::SELECT_READ)) serve(stop);
          } catch (const Poco::Exception&) {
            continue;  // The server may hang up.
          }
        }
      }) {}

void Receiver::serve(const std::stop_token& stop) {
  Poco::Net::SocketStream stream(socket_.acceptConnection());
  const Received one{readWholeRequest(stream), std::chrono::steady_clock::now(), status_};
  {
    const std::scoped_lock lock(mutex_);
    received_.push_back(one);
  }
  if (one.answered != neverEnding) {
    stream << "HTTP/1.1 " << one.answered << " So\r\nLocation: " << url("/elsewhere")
           << "\r\nContent-Length: 0\r\n\r\n"
           << std::flush;
    return;
  }
  stream << "HTTP/1.1 200 OK\r\nSlow: ";
  while (!stop.stop_requested() && stream << 'z' << std::flush)
    std::this_thread::sleep_for(std::chrono::milliseconds{50});
}

std::string Receiver::url(const std::string& path) const {
  return (socket_.secure() ? "https://" : "http://") + socket_.address().toString() + path;
}

std::vector<Received> Receiver::received() const {
  const std::scoped_lock lock(mutex_);
  return received_;
}

std::vector<Json> Receiver::accepted() const {
  std::vector<Json> events;
  for (const Received& each : received()) {
    if (each.answered == 200) events.push_back(Json::parse(each.request.body).at("event"));
  }
  return events;
}

void writeReceiverIdentity(const std::filesystem::path& file, const std::string& name) {
  const std::unique_ptr<EVP_PKEY, decltype(&EVP_PKEY_free)> key(EVP_EC_gen("P-256"), EVP_PKEY_free);
  const std::unique_ptr<X509, decltype(&X509_free)> certificate(X509_new(), X509_free);
  X509* made = certificate.get();
  X509_set_version(made, 2);
  X509_gmtime_adj(X509_getm_notBefore(made), -3600);
  X509_gmtime_adj(X509_getm_notAfter(made), 3600);
  X509_set_pubkey(made, key.get());
  X509_NAME_add_entry_by_txt(X509_get_subject_name(made), "O", MBSTRING_ASC,
                             reinterpret_cast<const unsigned char*>(file.stem().c_str()), -1, -1, 0);
  X509_set_issuer_name(made, X509_get_subject_name(made));
  X509_EXTENSION* names = X509V3_EXT_conf_nid(nullptr, nullptr, NID_subject_alt_name, name.c_str());
  X509_add_ext(made, names, -1);
  X509_EXTENSION_free(names);
  X509_sign(made, key.get(), EVP_sha256());
  const std::unique_ptr<BIO, decltype(&BIO_free)> out(BIO_new_file(file.c_str(), "w"), BIO_free);
  PEM_write_bio_PrivateKey(out.get(), key.get(), nullptr, nullptr, 0, nullptr, nullptr);
  PEM_write_bio_X509(out.get(), made);
}

}  // namespace tranca::test
