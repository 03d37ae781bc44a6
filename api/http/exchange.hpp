#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "tranca/api/http/body.hpp"
#include "tranca/api/http/connection.hpp"
#include "tranca/api/http/request.hpp"

namespace tranca::api {

struct ResponseHead {
  int status = 200;
  std::string_view contentType;  ///< Empty for an answer that has no body.
  NameValues headers;
  /// The Content-Security-Policy. By default, a browser that shows the answer runs and loads nothing.
  std::string_view policy = "sandbox; default-src 'none'";
};

/// One request and its response. Output is gathered, so that a small response is one write to the socket.
/// The body of a response to HEAD is dropped here. Sending throws ConnectionLost.
class Exchange {
 public:
  Exchange(Connection& connection, Request request);

  const Request& request() const { return request_; }
  Body& body() { return body_; }
  bool wantsBody() const { return request_.method != "HEAD"; }

  /// It goes out as X-Request-Id.
  void setRequestId(std::string id) { requestId_ = std::move(id); }
  const std::string& requestId() const { return requestId_; }
  /// Of the response that was begun last.
  int status() const { return status_; }

  /// The whole response at once.
  void send(const ResponseHead& head, std::string_view body);

  /// Begins a response, of `length` bytes if that is known. Replaces one of which nothing has left yet.
  void begin(const ResponseHead& head, std::optional<std::uint64_t> length);
  void write(std::string_view bytes);
  void flush();
  /// Without this call the connection is broken off, so that half a response never looks whole.
  void finish();

  /// Whether the client has part of a response, so that it is too late for another.
  bool committed() const { return committed_; }
  /// Whether the response is whole and the connection can carry another request.
  bool reusable() const { return finished_ && keepAlive_; }
  bool finished() const { return finished_; }
  /// Whether the client has hung up, so that waiting on its behalf is pointless.
  bool abandoned() const { return connection_.peerClosed(); }
  std::string peerAddress() const { return connection_.peerAddress(); }

 private:
  void output(std::string_view bytes);

  Connection& connection_;
  Request request_;
  Body body_;
  std::string requestId_;
  int status_ = 0;
  std::string pending_;
  std::optional<std::uint64_t> promised_;  ///< Bytes of Content-Length that are still to come.
  bool chunked_ = false;
  bool keepAlive_ = false;
  bool committed_ = false;
  bool finished_ = false;
};

}  // namespace tranca::api
