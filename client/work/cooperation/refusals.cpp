#include "tranca/client/work/cooperation/refusals.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/work/cooperation/notices.hpp"

namespace tranca::client {
namespace {

Failure reworded(const Failure& failure, const std::string& detail, std::string hint) {
  return Failure(failure.code(), detail, failure.problem()).withHint(std::move(hint));
}

std::string waysPastOwnHolder(const Json& holder, const std::string& project) {
  const std::string id = toString(transactionFrom(holder.at("id")));
  if (holder.at("kind") == "group")
    return fmt::format(
        "'tranca begin --in {0}' works inside it; 'tranca group checkin {0} -m TEXT' passes its changes up.",
        id);
  if (holder.at("kind") != "user")
    return fmt::format("Let the program that began it finish, or end it with 'tranca admin abort {}'.", id);
  return fmt::format(
      "Go on in that folder, or run 'tranca checkin -m TEXT' there. If that folder is lost, 'tranca attach "
      "{0}' or "
      "'tranca clone {1} DIR --attach {0}' takes the work up; 'tranca admin abort {0}' discards it. "
      "'tranca join {0}' moves it into a sibling, as after a split.",
      id, shellWord(project));
}

/// The locks behind a refusal, or just their transactions.
Json holdersBehind(const Failure& failure, Workbench& bench, const std::string& user) {
  const Json problem = Json::parse(failure.problem());
  Json holders = problem.value("conflicts", Json::array());
  for (const Json& id : problem.value("transactions", Json::array()))
    holders.push_back({{"transaction", id}});
  if (!failure.is(ErrorCode::pathTaken) || !problem.contains("objects")) return holders;
  // A file that only unfinished work has is known by its lock.
  const Json& rival = problem.at("objects").at(0);
  if (bench.view().only({objectFrom(rival)}).begin()->second) return holders;
  bench.server().forEach((bench.project() / "locks").with("owner", user), [&](const Json& lock) {
    if (lock.at("object") == rival) holders.push_back(lock);
  });
  return holders;
}

std::string quotedPlace(const Json& held) {
  const auto region = regionFrom(held);
  return fmt::format("{}'{}'", region ? "The " + toString(*region) + " of " : "", textOf(held, "path"));
}

Failure namingOwnHolder(const Failure& failure, Workbench& bench) {
  const std::string user = bench.userName();
  for (const Json& held : holdersBehind(failure, bench, user)) {
    const TransactionId id = transactionFrom(held.at("transaction"));
    if (id == bench.state().transaction || held.value("owner", user) != user || held.contains("queued"))
      continue;
    const Json holder = bench.server().get(bench.transaction(id));
    const bool isGroup = holder.at("kind") == "group";
    if (holder.at("owner") != user || (isGroup && !held.contains("path"))) continue;
    const std::string own = isGroup ? "your own group " + titled(holder)
                                    : fmt::format("your own transaction {}, from another {}", titled(holder),
                                                  holder.at("kind") == "user" ? "working folder" : "program");
    return reworded(failure,
                    held.contains("path") ? fmt::format("{} is held by {}.", quotedPlace(held), own)
                                          : fmt::format("{} It is {}.", failure.what(), own),
                    waysPastOwnHolder(holder, bench.state().project));
  }
  return failure;
}

/// Those that the refusal names; all, if it names none, as for a file that is gone from the workspace.
std::vector<const Entry*> unlockedEditsBehind(const Failure& failure, WorkingFolder& folder) {
  const Json problem = Json::parse(failure.problem());
  std::set<ObjectId> named;
  for (const Json& id : problem.value("objects", Json::array())) named.insert(objectFrom(id));
  for (const Json& held : problem.value("conflicts", Json::array()))
    named.insert(objectFrom(held.at("object")));
  Survey survey(folder);
  std::vector<const Entry*> entries;
  for (auto& [object, entry] : folder.state().entries) {
    if ((named.empty() || named.contains(object)) && !entry.writable() && !entry.dataset &&
        survey.conditionOf(entry) == Condition::edited)
      entries.push_back(&entry);
  }
  return entries;
}

std::string waysPastUnlockedEdit(const Failure& failure, const std::string& word) {
  const std::string back =
      failure.is(ErrorCode::lockConflict)
          ? fmt::format(" 'tranca borrow {0}' or 'tranca take {0}' asks the holder for it.", word)
          : "";
  return fmt::format(
      "Your edit is still in the file.{} To go on without it, name the other files in the command, or copy "
      "it to "
      "another name and run 'tranca restore {}'.",
      back, word);
}

Failure namingUnlockedEdit(const Failure& failure, Workbench& bench, std::string_view deed) {
  readNotices(bench);
  const auto entries = unlockedEditsBehind(failure, bench.folder());
  const auto ways = [&](const Entry& entry) {
    return waysPastUnlockedEdit(failure, pathWord(typedPath(bench.folder().root(), entry.path)));
  };
  for (const Entry* entry : entries) {
    const Json grant = grantOf(bench.state(), entry->object);
    if (grant.is_null()) continue;
    return reworded(failure,
                    fmt::format("'{}' was taken over by {} ({}) and has an edit of yours, so nothing was {}.",
                                entry->path, textOf(grant, "actor"), textOf(grant, "transaction"), deed),
                    ways(*entry));
  }
  if (entries.empty() || !failure.is(ErrorCode::lockConflict)) return failure;
  return reworded(failure, fmt::format("{} Nothing was {}.", failure.what(), deed), ways(*entries.front()));
}

}  // namespace

Failure withOwnHolder(const Failure& failure, Workbench& bench) {
  const bool hasHolder = failure.is(ErrorCode::lockConflict) || failure.is(ErrorCode::pathTaken) ||
                         failure.is(ErrorCode::notPermitted);
  try {
    return hasHolder && bench.inFolder() ? namingOwnHolder(failure, bench) : failure;
  } catch (const Failure&) {
    return failure;  // The refusal matters more than the failure to explain it.
  }
}

Failure withUnlockedEdit(const Failure& failure, Workbench& bench, std::string_view deed) {
  const bool fits = failure.is(ErrorCode::lockConflict) || failure.is(ErrorCode::staleVersion) ||
                    failure.is(ErrorCode::notFound);
  try {
    return fits ? namingUnlockedEdit(failure, bench, deed) : failure;
  } catch (const Failure&) {
    return failure;
  }
}

}  // namespace tranca::client
