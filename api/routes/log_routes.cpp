#include <chrono>

#include "tranca/api/dispatch/watch.hpp"
#include "tranca/api/http/headers.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

// Proxies close a connection that stays silent.
constexpr std::chrono::seconds heartbeatInterval{15};
constexpr std::chrono::years endlessStream{10};

void listCommits(Call& call) {
  call.reply(call.read([&](auto& reader) { return reader.commits(call.parameters().page()); }));
}

// A cursor and a Last-Event-ID are an event's number too. They win over `after` or `before`, since a client
// that pages or reconnects repeats the rest of its request.
std::optional<EventSeq> lastKnownEvent(const Call& call) {
  const Parameters& given = call.parameters();
  const std::string_view resumed = call.header("last-event-id").value_or("");
  if (resumed.empty())
    return given.page().cursor.empty() ? std::nullopt : given.number<EventSeq>("cursor", 0);
  const auto number = parseUnsigned(resumed);
  if (!number || !std::in_range<std::int64_t>(*number)) {
    refuse(ErrorCode::invalidRequest,
           "The Last-Event-ID is not an event's `seq`. Send the last `id` you got.");
  }
  return EventSeq{static_cast<std::int64_t>(*number)};
}

enum class LogOrder { oldest, newest };
constexpr auto namesOf(LogOrder /*tag*/) { return words("oldest", "newest"); }

workspace::EventFilter eventFilterOf(const Call& call) {
  const Parameters& given = call.parameters();
  versioning::EventScan scan{.after = given.number<EventSeq>("after", 0).value_or(EventSeq{}),
                             .before = given.number<EventSeq>("before", 0).value_or(EventSeq{INT64_MAX}),
                             .newestFirst = given.word<LogOrder>("order") == LogOrder::newest,
                             .types = given.wordList<EventType>("type"),
                             .actor = given.userName("actor"),
                             .transaction = given.optionalId<TransactionId>("transaction")};
  if (const auto known = lastKnownEvent(call)) (scan.newestFirst ? scan.before : scan.after) = *known;
  return {scan, given.optionalId<ObjectId>("object")};
}

/// Reads on from where the last call ended.
workspace::Events nextEvents(Watch& watch, workspace::EventFilter& filter, std::size_t limit) {
  workspace::Events events = watch.look([&](auto& reader) { return reader.events(filter, limit); });
  (filter.scan.newestFirst ? filter.scan.before : filter.scan.after) = events.seen;
  return events;
}

void pollEvents(Call& call, workspace::EventFilter& filter, std::size_t limit) {
  Watch watch(call, call.parameters().seconds("wait_s"));
  workspace::Events events;
  do {
    events = nextEvents(watch, filter, limit);
  } while (events.items.empty() && !events.more && watch.wait());
  const auto next = events.more ? std::optional(std::to_string(events.seen.value)) : std::nullopt;
  call.reply(JsonWriter().beginObject().field("items", events.items).field("next", next).endObject());
}

// JSON has no raw line break, so nothing that a user wrote can begin another field or message.
void relayEvents(Exchange& exchange, Watch& watch, workspace::EventFilter& filter, std::size_t limit) {
  workspace::Events events;
  auto nextHeartbeat = std::chrono::steady_clock::now();
  do {
    events = nextEvents(watch, filter, limit);
    for (const Event& event : events.items) {
      exchange.write(fmt::format("id: {}\ndata: {}\n\n", event.seq.value, toJson(event)));
    }
    if (const auto now = std::chrono::steady_clock::now(); now >= nextHeartbeat) {
      exchange.write(":\n\n");
      nextHeartbeat = now + heartbeatInterval;
    }
    exchange.flush();
  } while (events.more || watch.wait(heartbeatInterval));
}

void streamEvents(Call& call, workspace::EventFilter& filter, std::size_t limit) {
  const Parameters& given = call.parameters();
  Watch watch(call, given.text("wait_s") ? given.seconds("wait_s") : endlessStream);
  Exchange& exchange = call.exchange();
  exchange.begin({200, eventStreamMediaType, {{"X-Accel-Buffering", "no"}}}, std::nullopt);
  try {
    if (exchange.wantsBody()) relayEvents(exchange, watch, filter, limit);
  } catch (const Error& error) {
    if (!exchange.committed() || statusOf(error.code()) >= 500) throw;
    exchange.write(fmt::format("event: refused\ndata: {}\n\n", problemOf(error).body));
  }
  exchange.finish();
}

void listEvents(Call& call) {
  const Parameters& given = call.parameters();
  const bool streams = accepts(call.header("accept").value_or(""), eventStreamMediaType);
  workspace::EventFilter filter = eventFilterOf(call);
  if ((streams || given.text("wait_s")) && (filter.scan.newestFirst || given.text("before"))) {
    refuse(ErrorCode::invalidRequest,
           "A wait or a stream is for new events. Leave `order=newest` and `before` out.");
  }
  (streams ? streamEvents : pollEvents)(call, filter, given.page().limit);
}

}  // namespace

std::vector<Route> logRoutes() {
  return {
      {.name = "listCommits",
       .summary = "List the commits, newest first",
       .method = "GET",
       .path = "/commits",
       .audience = Audience::member,
       .answer = Payload::list("Commit"),
       .handle = listCommits},
      {.name = "listEvents",
       .summary = "List the log as far as the caller may see it, wait for its next event, or stream it",
       .method = "GET",
       .path = "/events",
       .audience = Audience::member,
       .parameters = {"after", "before", "order", "events.type", "actor", "events.transaction",
                      "events.object", "wait_s", "Last-Event-ID"},
       .answer = Payload::list("Event"),
       .stream = Payload::events("Event"),
       .handle = listEvents},
  };
}

}  // namespace tranca::api
