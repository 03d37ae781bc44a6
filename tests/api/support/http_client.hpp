#pragma once

#include <nlohmann/json.hpp>

#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace Poco::Net {
class StreamSocket;
}

namespace tranca::test {

using Json = nlohmann::json;
using Headers = std::map<std::string, std::string>;

struct HttpRequest {
  std::string method;
  std::string target;
  std::string body;
  Headers headers;
};

struct HttpResponse {
  int status = 0;
  Headers headers;
  std::string body;

  Json json() const { return Json::parse(body); }
  std::string header(const std::string& name) const { return headers.contains(name) ? headers.at(name) : ""; }
};

/// One request on a connection of its own, through Poco's client. `address` is HOST:PORT.
HttpResponse fetch(const std::string& address, const HttpRequest& request);

/// A connection for what no well-behaved client would send.
class RawConnection {
 public:
  explicit RawConnection(const std::string& address);
  ~RawConnection();

  RawConnection& send(std::string_view bytes);
  RawConnection& stopSending();
  /// Ends it abruptly, as the death of a program with unread bytes does.
  void reset();
  /// What arrives up to and including `mark`, or else until the connection ends.
  std::string receiveThrough(std::string_view mark);
  std::string receiveAll() { return receiveThrough({}); }

 private:
  std::unique_ptr<Poco::Net::StreamSocket> socket_;
  std::string received_;
};

}  // namespace tranca::test
