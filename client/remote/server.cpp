#include "tranca/client/remote/server.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <random>
#include <thread>

#include "tranca/client/failure.hpp"
#include "tranca/client/output/report.hpp"
#include "tranca/client/remote/records.hpp"

namespace tranca::client {
namespace {

constexpr std::array retryPausesMs{0, 200, 1000};  // None at first: an idle connection may just have closed.
constexpr std::chrono::seconds longestBusyPause{30};
constexpr std::size_t itemsPerPage = 10'000;

/// Null for an empty body, and a discarded value for one that is not JSON.
Json readJsonBody(Connection& connection, ItemFields fields = {}) {
  std::string text;
  std::string buffer(std::size_t{64} << 10U, '\0');
  for (auto piece = connection.read(buffer); !piece.empty(); piece = connection.read(buffer)) text += piece;
  return text.empty() ? Json() : parseAnswer(text, fields);
}

[[noreturn]] void throwRefusal(Connection& connection, int status) {
  const Json problem = readJsonBody(connection);
  if (const std::string code = textOf(problem, "code"); !code.empty()) {
    const std::string detail = textOf(problem, "detail");
    throw Failure(code, detail, problem.dump())
        .withHint(
            detail.starts_with("This port speaks HTTPS")
                ? "Sign in with 'tranca login URL', and run 'tranca relocate URL' in each working folder."
                : "");
  }
  if (status >= 502 && status <= 504) connection.lost(fmt::format("a proxy gave status {}", status));
  fail(Fault::badAnswer, "{} answered with status {}, and not as a Tranca server does. Check the address.",
       connection.address().url(), status);
}

void pauseBeforeRetry(const Connection& connection, std::size_t attempt) {
  std::chrono::milliseconds pause(retryPausesMs.at(attempt));
  if (const auto asked = connection.busyFor()) {
    const auto wait = std::min(*asked * static_cast<int>(attempt + 1), longestBusyPause);
    note("The server is busy. Trying again in {} s ({} of {}).", wait.count(), attempt + 1,
         retryPausesMs.size());
    // Spread out, or all who were turned away together would come back together.
    pause = wait + std::chrono::milliseconds(std::random_device()() % 250);
  }
  std::this_thread::sleep_for(pause);
}

}  // namespace

std::string newIdempotencyKey() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
}

Request jsonRequest(std::string method, Route route, const Json& body, std::string key) {
  try {
    return jsonTextRequest(std::move(method), std::move(route), body.dump(), std::move(key));
  } catch (const Json::type_error&) {
    fail(Fault::usage, "An argument is not valid UTF-8. Set the terminal to UTF-8 and type it again.");
  }
}

Request jsonTextRequest(std::string method, Route route, std::string body, std::string key) {
  const std::size_t length = body.size();
  return {
      std::move(method),  std::move(route), std::move(key),
      "application/json", length,           [bytes = std::move(body)](const ByteSink& sink) { sink(bytes); }};
}

void Server::stream(const Request& request, const std::function<void(Connection&)>& receive) {
  for (std::size_t attempt = 0;; ++attempt) {
    try {
      const int status = connection_.send(request);
      if (status < 200 || status > 299) throwRefusal(connection_, status);
      receive(connection_);
      return;
    } catch (const Failure& failure) {
      if (attempt == retryPausesMs.size() || !failure.mayPass() || connection_.patience() == Patience::brief)
        throw;
      pauseBeforeRetry(connection_, attempt);
    }
  }
}

Json Server::call(const Request& request, ItemFields fields) {
  Json answer;
  stream(request, [&](Connection& connection) {
    answer = readJsonBody(connection, fields);
    if (!answer.is_object() && request.method != "DELETE")
      connection.lost("the answer is cut off, or not JSON");
  });
  return answer;
}

Json Server::get(const Route& route) { return call({"GET", route}); }

Json Server::post(const Route& route, const Json& body, const std::string& key) {
  return call(jsonRequest("POST", route, body, key));
}

Json Server::put(const Route& route, const Json& body) {
  return call(jsonRequest("PUT", route, body, newIdempotencyKey()));
}

Json Server::patch(const Route& route, const Json& body) {
  return call(jsonRequest("PATCH", route, body, newIdempotencyKey()));
}

void Server::remove(const Route& route) { call({"DELETE", route, newIdempotencyKey()}); }

void Server::forEach(const Route& route, const std::function<void(Json&)>& visit, std::size_t limit) {
  forEach(route, {}, visit, limit);
}

void Server::forEach(const Route& route, ItemFields fields, const std::function<void(Json&)>& visit,
                     std::size_t limit) {
  std::string cursor;
  do {
    const Route first = route.with("limit", std::to_string(std::min(limit, itemsPerPage)));
    Json page = call({"GET", cursor.empty() ? first : first.with("cursor", cursor)}, fields);
    for (Json& item : page.at("items")) visit(item);
    limit -= std::min(limit, page.at("items").size());
    cursor = textOf(page, "next");
  } while (!cursor.empty() && limit > 0);
}

Json Server::list(const Route& route, std::size_t limit) {
  Json items = Json::array();
  forEach(
      route, [&](Json& item) { items.push_back(std::move(item)); }, limit);
  return items;
}

}  // namespace tranca::client
