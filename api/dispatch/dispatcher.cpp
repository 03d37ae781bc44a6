#include "tranca/api/dispatch/dispatcher.hpp"

#include "tranca/api/browser/console_files.hpp"
#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/dispatch/request_record.hpp"
#include "tranca/service/upkeep/backup/lineage.hpp"

namespace tranca::api {
namespace {

void answerUnrouted(Exchange& exchange, const Match& match) {
  const Request& request = exchange.request();
  if (match.allowed.empty()) {
    refuse(ErrorCode::notFound, "There is no route {}. /v1/openapi.json lists them all.", request.path());
  }
  const Error error(ErrorCode::invalidRequest, fmt::format("{} does not take {}. Use one of: {}.",
                                                           request.path(), request.method, match.allowed));
  sendAnswer(exchange, problemOf(error, 405), {{"Allow", match.allowed}});
}

std::vector<std::string_view> parameterNamesOf(const Route& route) {
  auto names = parametersOf(route);
  for (std::string_view& name : names) name.remove_prefix(name.find('.') + 1);
  return names;
}

void runRoute(Call& call) {
  const Route& route = call.route();
  call.authorize();
  if (!call.exchange().request().query.empty()) call.parameters().allowOnly(parameterNamesOf(route));
  // An option that was put in the body by mistake must not be ignored.
  if (route.changesState() && route.body.form == Payload::Form::none) call.fields({});
  route.handle(call);
}

void answerRepeat(Call& call, const service::KeptAnswer& kept) {
  if (call.receipt().value().fingerprint != kept.fingerprint) {
    refuse(ErrorCode::invalidRequest, "This Idempotency-Key was used for another request. Use a new one.");
  }
  call.send(kept.answer);
}

// A refusal changed nothing, so it can be kept in a commit of its own. One of a request that did not arrive
// whole, or outlived its token, is not kept: that request is meant to be sent again.
void keepRefusal(Call& call, const Error& error) {
  const Answer problem = problemOf(error);
  if (problem.status == 401 || problem.status == 429 || problem.status >= 500 ||
      call.exchange().body().broken())
    return;
  const service::Receipt receipt = call.receipt().value();
  if (call.inProject()) {
    call.host().keepAnswer(receipt, problem);
  } else {
    call.service().accounts().keepAnswer(receipt, problem);
  }
}

// A success is kept by Call::write or Call::changeAccounts, in the commit of its change.
void runRouteOnce(Call& call, const std::string& key) {
  const service::KeyClaims::Claim claim(call.service().keyClaims(), call.user().name, key);
  if (const auto kept = call.service().findAnswer(call.user(), key)) {
    answerRepeat(call, *kept);
    return;
  }
  try {
    runRoute(call);
  } catch (const Error& error) {
    keepRefusal(call, error);
    throw;
  }
}

// Only names that the accounts have are taken from the path.
void noteCaller(const Call& call, RequestRecord& record) {
  if (call.route().audience == Audience::anyone) return;
  record.user = call.user().name.text;
  const Parameters& given = call.parameters();
  if (given.hasPlaceholder("project") && call.directory().projects().contains(given.placeholder("project")))
    record.project = given.placeholder("project");
  if (given.hasPlaceholder("user") && call.directory().users().contains(given.user()))
    record.subject = given.placeholder("user");
}

void sendRefusal(Exchange& exchange, const Error& error, RequestRecord& record) {
  record.code = error.code();
  if (exchange.committed()) return;
  NameValues headers;
  if (const auto* throttled = dynamic_cast<const service::Throttled*>(&error)) {
    headers.emplace_back("Retry-After", std::to_string(throttled->wait().count()));
  }
  sendAnswer(exchange, problemOf(error), std::move(headers));
}

// The cause of a fault is for the log: it may name files and SQL.
void sendFault(Exchange& exchange, const std::exception& failure, RequestRecord& record) {
  record.cause = failure.what();
  const std::string detail = fmt::format(
      "The server failed. Try again; an administrator finds the cause in its log, under the request id {}.",
      exchange.requestId());
  sendRefusal(exchange, {ErrorCode::internal, detail}, record);
}

}  // namespace

Dispatcher::Dispatcher(service::Service& service, const std::vector<Route>& routes)
    : service_(service),
      router_(routes),
      lineage_(service::lineageOf(service.layout(), service.accounts().signingKey())) {
  for (const Route& route : routes) counters_[route.name] = &service.metrics().route(route.name);
  for (const std::string_view name : {consoleRouteName, noRouteName})
    counters_[name] = &service.metrics().route(name);
}

void Dispatcher::dispatch(Exchange& exchange, RequestRecord& record) {
  record.forConsole = asksForConsole(exchange.request());
  if (record.forConsole) {
    sendConsoleFile(exchange);
    return;
  }
  record.match = router_.match(exchange.request());
  if (record.match.route == nullptr) {
    answerUnrouted(exchange, record.match);
    return;
  }
  Call call(service_, exchange, record.match);
  call.authenticate();
  noteCaller(call, record);
  if (const auto stated = exchange.request().header("x-tranca-lineage");
      stated && call.parameters().hasPlaceholder("project"))
    service::requireLineage(*stated, lineage_);
  if (const auto& key = call.idempotencyKey()) {
    runRouteOnce(call, *key);
  } else {
    runRoute(call);
  }
}

void Dispatcher::answer(Exchange& exchange, RequestRecord& record) {
  try {
    dispatch(exchange, record);
  } catch (const ConnectionLost&) {
    throw;
  } catch (const Error& error) {
    if (error.code() == ErrorCode::internal) {
      sendFault(exchange, error, record);
    } else {
      sendRefusal(exchange, error, record);
    }
  } catch (const std::exception& failure) {
    sendFault(exchange, failure, record);
  }
}

template <class Respond>
void Dispatcher::observe(Exchange& exchange, Respond respond) {
  RequestRecord record;
  exchange.setRequestId(requestIdOf(exchange.request()));
  try {
    respond(record);
  } catch (...) {
    report(exchange, record);
    throw;
  }
  report(exchange, record);
}

void Dispatcher::report(const Exchange& exchange, const RequestRecord& record) {
  const auto duration =
      std::chrono::duration_cast<std::chrono::microseconds>(std::chrono::steady_clock::now() - record.began);
  counters_.at(record.routeName())->count(outcomeOf(exchange, record), duration);
  logRequest(exchange, record, duration);
}

void Dispatcher::respond(Exchange& exchange) {
  observe(exchange, [&](RequestRecord& record) { answer(exchange, record); });
}

void Dispatcher::reject(Exchange& exchange, const Error& error) {
  observe(exchange, [&](RequestRecord& record) { sendRefusal(exchange, error, record); });
}

}  // namespace tranca::api
