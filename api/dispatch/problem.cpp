#include "tranca/api/dispatch/problem.hpp"

#include "tranca/api/browser/session_cookie.hpp"
#include "tranca/api/wire/answers.hpp"

namespace tranca::api {

Error inOperation(const Error& cause, std::size_t operation) {
  Facts facts = cause.facts();
  facts.operation = operation;
  return {cause.code(), cause.what(), std::move(facts)};
}

Answer problemOf(const Error& error, std::optional<int> status) {
  Answer answer{.status = status.value_or(statusOf(error.code()))};
  const Facts& facts = error.facts();
  JsonWriter json;
  json.beginObject()
      .field("status", answer.status)
      .field("title", titleOfCode(nameOf(error.code())))
      .field("detail", error.what())
      .field("code", error.code())
      .fieldIf(!facts.conflicts.empty(), "conflicts", facts.conflicts)
      .fieldIf(!facts.objects.empty(), "objects", facts.objects)
      .fieldIf(!facts.transactions.empty(), "transactions", facts.transactions)
      .fieldIf(!facts.cycle.empty(), "cycle", facts.cycle)
      .fieldIf(facts.operation.has_value(), "operation", facts.operation);
  answer.body = json.endObject().take();
  return answer;
}

void sendAnswer(Exchange& exchange, const Answer& answer, NameValues headers) {
  ResponseHead head{.status = answer.status, .headers = std::move(headers)};
  if (!answer.body.empty()) {
    head.contentType = answer.status < 400 ? "application/json" : "application/problem+json";
  }
  if (!answer.etag.empty()) head.headers.emplace_back("ETag", answer.etag);
  if (answer.status == 401) {
    head.headers.emplace_back("WWW-Authenticate", R"(Bearer realm="Tranca")");
    // Some clients send Basic credentials only when challenged. A browser would open a dialog over the
    // console.
    if (!comesFromConsole(exchange.request()))
      head.headers.emplace_back("WWW-Authenticate", R"(Basic realm="Tranca")");
  }
  if ((answer.status == 429 || answer.status == 503) && !valueOf(head.headers, "Retry-After"))
    head.headers.emplace_back("Retry-After", "1");
  exchange.send(head, answer.body);
}

}  // namespace tranca::api
