#pragma once

#include <vector>

#include "tranca/api/dispatch/router.hpp"
#include "tranca/api/http/listener.hpp"

namespace tranca::service {
class Service;
}

namespace tranca::api {

/// What every request goes through: find the route, authenticate, answer a repeat, authorize, check the
/// query, run the handler, and turn what it throws into a problem.
class Dispatcher final : public Responder {
 public:
  /// Both must outlive the dispatcher.
  Dispatcher(service::Service& service, const std::vector<Route>& routes)
      : service_(service), router_(routes) {}

  void respond(Exchange& exchange) override;
  void reject(Exchange& exchange, const Error& error) override;

 private:
  void dispatch(Exchange& exchange);

  service::Service& service_;
  Router router_;
};

}  // namespace tranca::api
