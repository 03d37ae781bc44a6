#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tranca/api/dispatch/router.hpp"
#include "tranca/api/http/listener.hpp"

namespace tranca::service {
class RouteCounters;
class Service;
}  // namespace tranca::service

namespace tranca::api {

struct RequestRecord;

/// What every request goes through: find the route, authenticate, answer a repeat, authorize, check the
/// query, run the handler, turn what it throws into a problem, and log and count the outcome.
class Dispatcher final : public Responder {
 public:
  /// Both must outlive the dispatcher.
  Dispatcher(service::Service& service, const std::vector<Route>& routes);

  void respond(Exchange& exchange) override;
  void reject(Exchange& exchange, const Error& error) override;

 private:
  void dispatch(Exchange& exchange, RequestRecord& record);
  void answer(Exchange& exchange, RequestRecord& record);
  /// Runs `respond(RequestRecord&)`, and reports the request however that ends.
  template <class Respond>
  void observe(Exchange& exchange, Respond respond);
  void report(const Exchange& exchange, const RequestRecord& record);

  service::Service& service_;
  Router router_;
  std::string lineage_;
  std::unordered_map<std::string_view, service::RouteCounters*> counters_;  ///< By the name of the route.
};

}  // namespace tranca::api
