#include "tranca/api/http/tls_session.hpp"

#include <openssl/err.h>
#include <openssl/ssl.h>

#include <new>

namespace tranca::api {
namespace {

Wire& wireOf(BIO* bio) { return *static_cast<Wire*>(BIO_get_data(bio)); }

// The end of the input is given as "try later". OpenSSL takes any other end for fatal, and could then not
// send the answer that says that a body was cut off.
int readFromWire(BIO* bio, char* into, std::size_t size, std::size_t* count) {
  BIO_clear_retry_flags(bio);
  *count = wireOf(bio).receive({into, size});
  if (*count == 0) BIO_set_retry_read(bio);
  return *count > 0 ? 1 : 0;
}

int writeToWire(BIO* bio, const char* bytes, std::size_t size, std::size_t* count) {
  BIO_clear_retry_flags(bio);
  const bool sent = wireOf(bio).send({bytes, size});
  *count = sent ? size : 0;
  return sent ? 1 : 0;
}

long controlWire(BIO* /*bio*/, int command, long /*number*/, void* /*argument*/) {
  return command == BIO_CTRL_FLUSH ? 1 : 0;
}

const BIO_METHOD* wireMethod() {
  static const BIO_METHOD* const method = [] {
    BIO_METHOD* made = BIO_meth_new(BIO_get_new_index() | BIO_TYPE_SOURCE_SINK, "wire");
    if (made == nullptr) throw std::bad_alloc();
    BIO_meth_set_read_ex(made, readFromWire);
    BIO_meth_set_write_ex(made, writeToWire);
    BIO_meth_set_ctrl(made, controlWire);
    return made;
  }();
  return method;
}

}  // namespace

TlsSession::TlsSession(Wire& wire, SSL_CTX& context) : ssl_(SSL_new(&context), SSL_free) {
  BIO* bio = ssl_ ? BIO_new(wireMethod()) : nullptr;
  if (bio == nullptr) throw std::bad_alloc();
  BIO_set_data(bio, &wire);
  BIO_set_init(bio, 1);
  SSL_set_bio(ssl_.get(), bio, bio);
  ERR_clear_error();
}

bool TlsSession::survived(int result) {
  if (result == 1) return true;
  const int cause = SSL_get_error(ssl_.get(), result);
  failed_ = cause != SSL_ERROR_WANT_READ && cause != SSL_ERROR_ZERO_RETURN;
  ERR_clear_error();
  return false;
}

bool TlsSession::shakeHands() { return survived(SSL_accept(ssl_.get())); }

std::size_t TlsSession::receive(std::span<char> into) {
  std::size_t count = 0;
  return !failed_ && survived(SSL_read_ex(ssl_.get(), into.data(), into.size(), &count)) ? count : 0;
}

bool TlsSession::send(std::string_view bytes) {
  std::size_t count = 0;
  return bytes.empty() ||
         (!failed_ && survived(SSL_write_ex(ssl_.get(), bytes.data(), bytes.size(), &count)));
}

void TlsSession::finish() {
  if (!failed_) SSL_shutdown(ssl_.get());
}

}  // namespace tranca::api
