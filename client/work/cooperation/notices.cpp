#include "tranca/client/work/cooperation/notices.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/output/events.hpp"
#include "tranca/client/work/cooperation/replaced.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/model/event.hpp"

namespace tranca::client {
namespace {

std::optional<EventType> typeOfEvent(const Json& event) {
  return parseName<EventType>(textOf(event, "type"));
}

bool isFromReviewer(std::optional<EventType> type) {
  return type == EventType::approve || type == EventType::comment;
}

/// These change the workspace without the folder, if they come from the console or another program.
bool steersWorkspace(std::optional<EventType> type) {
  return type == EventType::split || type == EventType::join || type == EventType::rollback ||
         type == EventType::revert;
}

/// Whether `later` makes the notice of `earlier` pointless.
bool supersedes(const Json& later, const Json& earlier) {
  if (later.at("transaction") != earlier.at("transaction")) return false;
  const auto type = typeOfEvent(later);
  if (typeOfEvent(earlier) == EventType::loan) return textOf(later, "loan") == textOf(earlier, "loan");
  if (isFromReviewer(typeOfEvent(earlier)))
    return isFromReviewer(type) || type == EventType::propose || type == EventType::withdraw ||
           type == EventType::checkin;
  if (typeOfEvent(earlier) != EventType::asked) return false;
  if (type == EventType::commit || type == EventType::abort) return true;
  const std::string operation =
      type == EventType::loan ? "lend" : textOf(later, type == EventType::asked ? "operation" : "type");
  return operation == textOf(earlier, "operation") && firstPathOf(later) == firstPathOf(earlier);
}

bool deservesNotice(const Json& event, const std::string& transaction) {
  const auto type = typeOfEvent(event);
  if (event.at("transaction") == transaction)
    return type == EventType::loanExpired || type == EventType::releaseWithdrawn || isFromReviewer(type) ||
           steersWorkspace(type);
  if (textOf(event, "holder") != transaction) return false;
  return type == EventType::asked || type == EventType::loan || type == EventType::grant ||
         (type == EventType::loanReturn && event.contains("versions"));
}

/// Adds `replaced` to a return: the saved versions of this folder that it discarded.
void addReplacedWork(Workbench& bench, Json& returned) {
  const std::set<ObjectId> replaced = replacedWork(bench);
  returned["replaced"] = Json::array();
  for (const Json& version : returned.at("versions")) {
    const ObjectId object = objectFrom(version.at("object"));
    if (!replaced.contains(object)) continue;
    const Entry& entry = bench.state().entries.at(object);
    returned["replaced"].push_back(
        {{"object", toString(object)}, {"version", entry.base.version.value}, {"path", entry.path}});
  }
}

void takeNotice(Workbench& bench, Json& event, const std::string& transaction) {
  State& state = bench.state();
  std::erase_if(state.notices,
                [&](const std::string& notice) { return supersedes(event, Json::parse(notice)); });
  if (!deservesNotice(event, transaction)) return;
  if (typeOfEvent(event) == EventType::loanReturn) addReplacedWork(bench, event);
  state.notices.push_back(event.dump());
}

bool holderStillRefuses(const State& state, const Json& asked, Permit permit) {
  return std::ranges::any_of(asked.at("objects"), [&](const Json& id) {
    const auto entry = state.entries.find(objectFrom(id));
    return entry != state.entries.end() && entry->second.withholds(permit);
  });
}

/// None if it is permitted by now, or no longer the holder's to permit.
std::vector<std::string> commandsToPermit(Workbench& bench, const Json& asked, bool online) {
  const State& state = bench.state();
  const auto permit = parseName<Permit>(textOf(asked, "operation"));
  const auto entry = state.entries.find(objectFrom(asked.at("objects").at(0)));
  if (!permit || entry == state.entries.end() || !entry->second.locked()) return {};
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

/// Without commands once the folder has what came back.
void adviseOnReturn(WorkingFolder& folder, const Json& returned, Notice& notice) {
  const auto& entries = folder.state().entries;
  for (const Json& version : returned.value("replaced", Json::array())) {
    const auto found = entries.find(objectFrom(version.at("object")));
    if (found == entries.end() || found->second.base.version != numberFrom(version)) continue;
    notice.warnings.push_back(
        describeReplaced(found->second.path, typedPath(folder.root(), found->second.path)));
  }
  const bool behind = std::ranges::any_of(returned.at("versions"), [&](const Json& version) {
    const auto found = entries.find(objectFrom(version.at("object")));
    return found != entries.end() &&
           (found->second.dataset || found->second.base.version < numberFrom(version));
  });
  if (behind || !notice.warnings.empty()) notice.commands = {"tranca update"};
}

}  // namespace

void readNotices(Workbench& bench) {
  State& state = bench.state();
  if (!state.transaction) return;
  const std::string transaction = toString(*state.transaction);
  EventSeq seen = state.seenEvents;
  bool concerned = false;
  const Route log = (bench.project() / "events").with("after", std::to_string(seen.value));
  bench.server().forEach(log, [&](Json& event) {
    seen = EventSeq{event.at("seq").get<std::int64_t>()};
    concerned = concerned || event.at("transaction") == transaction || textOf(event, "holder") == transaction;
    takeNotice(bench, event, transaction);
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
    } else if (type == EventType::loanReturn) {
      adviseOnReturn(bench.folder(), event, notice);
    } else if (isFromReviewer(type)) {
      notice.commands = {"tranca review show " + shellWord(textOf(event, "proposal"))};
    } else if (type != EventType::loan && !event.contains("answered")) {
      notice.commands = {"tranca update"};
    }
    if (type == EventType::loan || !notice.commands.empty()) notices.push_back(std::move(notice));
  }
  return notices;
}

bool steeredElsewhere(const State& state) {
  return std::ranges::any_of(
      state.notices, [](const std::string& text) { return steersWorkspace(typeOfEvent(Json::parse(text))); });
}

Json grantOf(const State& state, ObjectId object) {
  Json latest;
  for (const std::string& text : state.notices) {
    Json event = Json::parse(text);
    if (typeOfEvent(event) == EventType::grant &&
        std::ranges::count(event.at("objects"), Json(toString(object))) > 0)
      latest = std::move(event);
  }
  return latest;
}

void dropUpdateNotices(WorkingFolder& folder) {
  std::vector<std::string> kept;
  for (const std::string& text : folder.state().notices) {
    Json event = Json::parse(text);
    const auto type = typeOfEvent(event);
    // A grant is no longer shown, but still explains why a later edit of its files is refused.
    if (type == EventType::grant) event["answered"] = true;
    if (type == EventType::asked || type == EventType::loan || type == EventType::grant ||
        isFromReviewer(type))
      kept.push_back(event.dump());
  }
  if (std::exchange(folder.state().notices, kept) != kept) folder.save();
}

}  // namespace tranca::client
