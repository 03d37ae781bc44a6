#include "api/support/http_client.hpp"

#include <Poco/Net/HTTPClientSession.h>
#include <Poco/Net/HTTPRequest.h>
#include <Poco/Net/HTTPResponse.h>
#include <Poco/Net/NetException.h>
#include <Poco/StreamCopier.h>

#include <array>

namespace tranca::test {
namespace {

// Only so that a hang fails the test with a name.
constexpr long patienceSeconds = 200;

}  // namespace

HttpResponse fetch(const std::string& address, const HttpRequest& request) {
  Poco::Net::HTTPClientSession session{Poco::Net::SocketAddress(address)};
  session.setTimeout({patienceSeconds, 0});
  Poco::Net::HTTPRequest head(request.method, request.target, Poco::Net::HTTPMessage::HTTP_1_1);
  for (const auto& [name, value] : request.headers) head.set(name, value);
  if (!head.getChunkedTransferEncoding()) head.setContentLength(std::ssize(request.body));
  session.sendRequest(head) << request.body;

  Poco::Net::HTTPResponse answer;
  HttpResponse response;
  Poco::StreamCopier::copyToString(session.receiveResponse(answer), response.body);
  response.status = answer.getStatus();
  response.headers = {answer.begin(), answer.end()};
  return response;
}

RawConnection::RawConnection(const std::string& address)
    : socket_(std::make_unique<Poco::Net::StreamSocket>(Poco::Net::SocketAddress(address))) {
  socket_->setReceiveTimeout({patienceSeconds, 0});
}

RawConnection::~RawConnection() = default;

RawConnection& RawConnection::send(std::string_view bytes) {
  socket_->sendBytes(bytes.data(), static_cast<int>(bytes.size()));
  return *this;
}

void RawConnection::reset() {
  socket_->setLinger(true, 0);
  socket_->close();
}

RawConnection& RawConnection::stopSending() {
  socket_->shutdownSend();
  return *this;
}

std::string RawConnection::receiveThrough(std::string_view mark) {
  const auto found = [&] { return mark.empty() ? std::string::npos : received_.find(mark); };
  std::array<char, 65536> piece{};
  try {
    while (found() == std::string::npos) {
      const int count = socket_->receiveBytes(piece.data(), piece.size());
      if (count <= 0) break;
      received_.append(piece.data(), count);
    }
  } catch (const Poco::Net::ConnectionResetException&) {
    // One more way for the connection to end.
  }
  const std::size_t size = found() == std::string::npos ? received_.size() : found() + mark.size();
  std::string through = received_.substr(0, size);
  received_.erase(0, size);
  return through;
}

}  // namespace tranca::test
