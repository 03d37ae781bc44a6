#include "tranca/api/dispatch/problem.hpp"

#include <algorithm>

#include "tranca/api/wire/answers.hpp"

namespace tranca::api {
namespace {

// "Lock conflict" for lock_conflict.
std::string titleOf(ErrorCode code) {
  std::string title(nameOf(code));
  std::ranges::replace(title, '_', ' ');
  title.front() = static_cast<char>(title.front() - 'a' + 'A');
  return title;
}

}  // namespace

int statusOf(ErrorCode code) {
  switch (code) {
    case ErrorCode::invalidRequest:
    case ErrorCode::invalidPath:
      return 400;
    case ErrorCode::unauthenticated:
      return 401;
    case ErrorCode::forbidden:
      return 403;
    case ErrorCode::notFound:
      return 404;
    case ErrorCode::preconditionFailed:
      return 412;
    case ErrorCode::tooLarge:
      return 413;
    case ErrorCode::rateLimited:
      return 429;
    case ErrorCode::internal:
      return 500;
    case ErrorCode::overloaded:
      return 503;
    case ErrorCode::storageFull:
      return 507;
    default:
      return 409;
  }
}

Answer problemOf(const Error& error, std::optional<int> status) {
  Answer answer{.status = status.value_or(statusOf(error.code()))};
  const Facts& facts = error.facts();
  JsonWriter json;
  json.beginObject()
      .field("status", answer.status)
      .field("title", titleOf(error.code()))
      .field("detail", error.what())
      .field("code", error.code())
      .fieldIf(!facts.conflicts.empty(), "conflicts", facts.conflicts)
      .fieldIf(!facts.objects.empty(), "objects", facts.objects)
      .fieldIf(!facts.transactions.empty(), "transactions", facts.transactions)
      .fieldIf(!facts.cycle.empty(), "cycle", facts.cycle);
  if (const auto* inBatch = dynamic_cast<const OperationError*>(&error)) {
    json.field("operation", inBatch->operation());
  }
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
    // Some clients send Basic credentials only when they are challenged for them.
    head.headers.emplace_back("WWW-Authenticate", R"(Bearer realm="Tranca")");
    head.headers.emplace_back("WWW-Authenticate", R"(Basic realm="Tranca")");
  }
  if (answer.status == 429 || answer.status == 503) head.headers.emplace_back("Retry-After", "1");
  exchange.send(head, answer.body);
}

}  // namespace tranca::api
