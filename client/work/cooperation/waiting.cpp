#include "tranca/client/work/cooperation/waiting.hpp"

#include <nlohmann/json.hpp>

#include <chrono>
#include <thread>

#include "tranca/client/cli/interruption.hpp"
#include "tranca/client/output/problem.hpp"

namespace tranca::client {
namespace {

/// A transaction has one queued request, and a killed command leaves its own behind.
Json queueCheckOut(Server& server, const Route& transaction, const Json& order) {
  try {
    return server.post(transaction / "checkout", order);
  } catch (const Failure& failure) {
    if (!failure.is(ErrorCode::alreadyExists)) throw;
  }
  server.forEach(transaction / "requests", [&](const Json& earlier) {
    if (earlier.at("state") != "waiting") return;
    server.remove(transaction / "requests" / textOf(earlier, "id"));
    note("Withdrew request {}, which this transaction still had waiting.", textOf(earlier, "id"));
  });
  return server.post(transaction / "checkout", order);
}

/// The request as it is afterwards: it may have been granted at the last moment.
Json withdrawRequest(Server& server, const Route& request) {
  try {
    server.remove(request);
  } catch (const Failure& failure) {
    if (!failure.is(ErrorCode::alreadyExists) && !failure.is(ErrorCode::notActive)) throw;
  }
  return server.get(request);
}

Json awaitRequest(Server& server, const Route& route, Json request, const Interruption& interruption) {
  Json shown;
  while (request.at("state") == "waiting") {
    if (interruption.happened()) return withdrawRequest(server, route);
    if (shown != request.at("waiting_for")) {
      shown = request.at("waiting_for");
      note("Waiting (Ctrl-C gives up) for:");
      noteConflicts(shown);
    }
    try {
      request = server.get(route.with("wait_s", "1"));  // Short, since Ctrl-C is noticed between calls.
    } catch (const Failure& failure) {
      if (!failure.mayPass()) throw;
      // The queue outlives a restart of the server.
      std::this_thread::sleep_for(std::chrono::seconds(1));
    }
  }
  return request;
}

}  // namespace

Json checkOutWaiting(Workbench& bench, const Route& transaction, Json order) {
  order["wait"] = true;
  Server& server = bench.server();
  const Interruption interruption;
  Json request = queueCheckOut(server, transaction, order);
  if (!request.contains("state")) return request.at("items");
  bench.closeFolder();
  request = awaitRequest(server, transaction / "requests" / textOf(request, "id"), request, interruption);
  const std::string state = textOf(request, "state");
  if (state == "granted") return request.at("items");
  if (state == "failed") throw Failure(textOf(request, "code"), textOf(request, "detail"), request.dump());
  throw Failure(std::string(nameOf(Fault::notGranted)),
                fmt::format("The request {}, and nothing was locked. 'tranca locks' shows who holds what.",
                            state == "expired" ? "expired" : "was cancelled"),
                request.dump());
}

}  // namespace tranca::client
