#include "tranca/client/work/cooperation/notices.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/output/events.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/model/event.hpp"

namespace tranca::client {
namespace {

std::optional<EventType> typeOfEvent(const Json& event) {
  return parseName<EventType>(textOf(event, "type"));
}

/// Whether `later` makes the notice of `earlier` pointless.
bool supersedes(const Json& later, const Json& earlier) {
  if (later.at("transaction") != earlier.at("transaction")) return false;
  const auto type = typeOfEvent(later);
  if (typeOfEvent(earlier) == EventType::loan) return textOf(later, "loan") == textOf(earlier, "loan");
  if (typeOfEvent(earlier) != EventType::asked) return false;
  if (type == EventType::commit || type == EventType::abort) return true;
  const std::string operation =
      type == EventType::loan ? "lend" : textOf(later, type == EventType::asked ? "operation" : "type");
  return operation == textOf(earlier, "operation") && firstPathOf(later) == firstPathOf(earlier);
}

bool deservesNotice(const Json& event, const std::string& transaction) {
  const auto type = typeOfEvent(event);
  if (event.at("transaction") == transaction)
    return type == EventType::loanExpired || type == EventType::releaseWithdrawn;
  if (textOf(event, "holder") != transaction) return false;
  return type == EventType::asked || type == EventType::loan || type == EventType::grant ||
         (type == EventType::loanReturn && event.contains("versions"));
}

void takeNotice(State& state, const Json& event, const std::string& transaction) {
  std::erase_if(state.notices,
                [&](const std::string& notice) { return supersedes(event, Json::parse(notice)); });
  if (deservesNotice(event, transaction)) state.notices.push_back(event.dump());
}

bool holderStillRefuses(const State& state, const Json& asked, Permit permit) {
  return std::ranges::any_of(asked.at("objects"), [&](const Json& id) {
    const auto entry = state.entries.find(objectFrom(id));
    return entry != state.entries.end() && entry->second.lock && !entry->second.permits.has(permit);
  });
}

/// None if it is permitted by now, or no longer the holder's to permit.
std::vector<std::string> commandsToPermit(Workbench& bench, const Json& asked, bool online) {
  const State& state = bench.state();
  const auto permit = parseName<Permit>(textOf(asked, "operation"));
  const auto entry = state.entries.find(objectFrom(asked.at("objects").at(0)));
  if (!permit || entry == state.entries.end() || !entry->second.lock) return {};
  std::vector<std::string> commands;
  if (holderStillRefuses(state, asked, *permit))
    commands.push_back(permitCommand(asked, typedPath(bench.folder().root(), entry->second.path)));
  for (const auto& [field, permits] :
       {std::pair{"refused_by", "permits"}, {"refused_inside", "permits_inside"}}) {
    for (const TransactionId group : objectorsOf(asked, field)) {
      if (group == state.transaction) continue;
      if (online && permitsFrom(bench.server().get(bench.transaction(group)).at(permits)).has(*permit))
        continue;
      commands.push_back(groupPermitCommand(asked, group, field));
    }
  }
  return commands;
}

}  // namespace

void readNotices(Workbench& bench) {
  State& state = bench.state();
  if (!state.transaction) return;
  const std::string transaction = toString(*state.transaction);
  EventSeq seen = state.seenEvents;
  bool concerned = false;
  const Route log = (bench.project() / "events").with("after", std::to_string(seen.value));
  bench.server().forEach(log, [&](const Json& event) {
    seen = EventSeq{event.at("seq").get<std::int64_t>()};
    concerned = concerned || event.at("transaction") == transaction || textOf(event, "holder") == transaction;
    takeNotice(state, event, transaction);
  });
  if (seen == state.seenEvents) return;
  state.seenEvents = seen;
  concerned ? refreshLocks(bench) : bench.folder().save();
}

std::vector<Notice> openNotices(Workbench& bench, Reach reach) {
  std::vector<Notice> notices;
  for (const std::string& text : bench.state().notices) {
    const Json event = Json::parse(text);
    const auto type = typeOfEvent(event);
    Notice notice{text};
    if (type == EventType::asked) {
      notice.commands = commandsToPermit(bench, event, reach == Reach::server);
      if (notice.commands.empty()) continue;
    } else if (type != EventType::loan) {
      notice.commands = {"tranca update"};
    }
    notices.push_back(std::move(notice));
  }
  return notices;
}

void dropUpdateNotices(WorkingFolder& folder) {
  const auto dropped = std::erase_if(folder.state().notices, [](const std::string& notice) {
    const auto type = typeOfEvent(Json::parse(notice));
    return type != EventType::asked && type != EventType::loan;
  });
  if (dropped > 0) folder.save();
}

}  // namespace tranca::client
