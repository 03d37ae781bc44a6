#pragma once

#include <functional>
#include <memory>
#include <string>

namespace tranca::test {

/// A server on loopback that passes each request to a real one, and then answers as the test likes.
class MockServer {
 public:
  struct Exchange {
    std::string target;  ///< The request's path and query.
    int status = 0;
    std::string answer;
    bool lost = false;  ///< Set it to close the connection without an answer.
  };

  MockServer(const std::string& realUrl, std::function<void(Exchange&)> alter);
  MockServer(const MockServer&) = delete;
  MockServer& operator=(const MockServer&) = delete;
  ~MockServer();

  std::string url() const;

 private:
  class Relay;
  std::unique_ptr<Relay> relay_;
};

}  // namespace tranca::test
