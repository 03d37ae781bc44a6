#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <string>

#include "tranca/client/json.hpp"
#include "tranca/client/remote/connection.hpp"
#include "tranca/client/remote/item_fields.hpp"

namespace tranca::client {

std::string newIdempotencyKey();

/// The API of one server. A call that meets a broken connection or an overloaded server is repeated a few
/// times; a write repeats under one idempotency key, so it acts once. A refusal is thrown as a Failure that
/// carries the server's problem.
class Server {
 public:
  explicit Server(Credentials credentials, Patience patience = Patience::full)
      : connection_(std::move(credentials), patience) {}

  const Address& address() const { return connection_.address(); }
  /// The same server on a connection of its own, for another thread.
  Server twin() const { return Server(connection_.credentials(), connection_.patience()); }

  Json get(const Route& route);
  Json post(const Route& route, const Json& body, const std::string& key = newIdempotencyKey());
  Json put(const Route& route, const Json& body);
  Json patch(const Route& route, const Json& body);
  void remove(const Route& route);

  /// Visits the items of a list, a page at a time. `visit` may make other calls.
  void forEach(const Route& route, const std::function<void(Json&)>& visit,
               std::size_t limit = std::numeric_limits<std::size_t>::max());
  /// Likewise where `visit` reads only `fields`.
  void forEach(const Route& route, ItemFields fields, const std::function<void(Json&)>& visit,
               std::size_t limit = std::numeric_limits<std::size_t>::max());
  /// The items of a list, as an array.
  Json list(const Route& route, std::size_t limit = std::numeric_limits<std::size_t>::max());

  /// For a request with a body of any kind and a JSON answer.
  Json call(const Request& request, ItemFields fields = {});
  /// For an answer of any kind. `receive` reads a successful one, from its start in each attempt.
  void stream(const Request& request, const std::function<void(Connection&)>& receive);

 private:
  Connection connection_;
};

/// A request with a JSON body. Throws `usage` if a text in it is not UTF-8.
Request jsonRequest(std::string method, Route route, const Json& body, std::string key);

/// For a long body, which is cheaper to write piece by piece than to hold as one tree.
Request jsonTextRequest(std::string method, Route route, std::string body, std::string key);

}  // namespace tranca::client
