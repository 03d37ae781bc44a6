#include "tranca/api/dispatch/dispatcher.hpp"

#include "tranca/api/browser/console_files.hpp"
#include "tranca/api/dispatch/call.hpp"
#include "tranca/service/log.hpp"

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

// The cause of a fault is for the log: it may name files and SQL.
Error reportFault(const Request& request, const std::exception& failure) {
  service::logFailure(toJson(fmt::format("{} {}", request.method, request.path())), failure);
  return {ErrorCode::internal, "The server failed. Try again; an administrator finds the cause in its log."};
}

}  // namespace

void Dispatcher::dispatch(Exchange& exchange) {
  if (asksForConsole(exchange.request())) {
    sendConsoleFile(exchange);
    return;
  }
  const Match match = router_.match(exchange.request());
  if (match.route == nullptr) {
    answerUnrouted(exchange, match);
    return;
  }
  Call call(service_, exchange, match);
  call.authenticate();
  if (const auto& key = call.idempotencyKey()) {
    runRouteOnce(call, *key);
  } else {
    runRoute(call);
  }
}

void Dispatcher::respond(Exchange& exchange) {
  try {
    dispatch(exchange);
  } catch (const ConnectionLost&) {
    throw;
  } catch (const Error& error) {
    if (error.code() == ErrorCode::internal) {
      reject(exchange, reportFault(exchange.request(), error));
    } else {
      reject(exchange, error);
    }
  } catch (const std::exception& failure) {
    reject(exchange, reportFault(exchange.request(), failure));
  }
}

void Dispatcher::reject(Exchange& exchange, const Error& error) {
  if (exchange.committed()) return;
  NameValues headers;
  if (const auto* throttled = dynamic_cast<const service::Throttled*>(&error)) {
    headers.emplace_back("Retry-After", std::to_string(throttled->wait().count()));
  }
  sendAnswer(exchange, problemOf(error), std::move(headers));
}

}  // namespace tranca::api
