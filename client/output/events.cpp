#include "tranca/client/output/events.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/output/text.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/model/event.hpp"

namespace tranca::client {
namespace {

/// "a.step", "a.step and 4 more", or "3 files".
std::string filesOf(const Json& event) {
  auto objects = event.value("objects", std::set<std::string>{});
  for (const Json& version : event.value("versions", Json::array()))
    objects.insert(textOf(version, "object"));
  const std::size_t count = objects.size();
  const std::string first = firstPathOf(event);
  if (const Json items = event.value("items", Json::array()); items.size() == 1 && items[0].contains("layer"))
    return describePlace(items[0]);
  if (first.empty()) return counted(count, "file");
  return count > 1 ? fmt::format("{} and {} more", first, count - 1) : first;
}

std::string_view wishOf(const Json& asked) {
  const std::string operation = textOf(asked, "operation");
  if (operation == "lend") return "borrow";
  return operation == "grant" ? "take" : "copy";
}

/// `before` and the field, if the event has it.
std::string clause(const Json& event, std::string_view before, const char* field) {
  const std::string text = textOf(event, field);
  return text.empty() ? "" : std::string(before) + text;
}

std::string steeringDeedOf(const Json& event, EventType type) {
  const std::string name = textOf(event, "name");
  const std::string proposal = "proposal " + textOf(event, "proposal");
  switch (type) {
    case EventType::baseline:
      return (event.contains("deleted") ? "deleted baseline " : "took baseline ") + name;
    case EventType::environment:
      return (event.contains("deleted") ? "deleted environment " : "set environment ") + name;
    case EventType::reviewPolicy:
      return "set the review policy" + clause(event, " of ", "workspace");
    case EventType::propose:
      return fmt::format("asked for a review of {} in {}", filesOf(event), proposal);
    case EventType::withdraw:
      return "withdrew " + proposal;
    case EventType::approve:
      return (event.contains("retracted") ? "took back the approval of " : "approved ") + proposal;
    case EventType::comment:
      return "commented on " + proposal;
    case EventType::split:
      return fmt::format("split {} off into {}", filesOf(event), textOf(event, "into"));
    case EventType::join:
      return "took over all the work of " + textOf(event, "from");
    case EventType::savepoint:
      return "set savepoint " + name;
    case EventType::rollback:
      return name.empty() ? "rolled back its unfinished step" : "rolled back to savepoint " + name;
    default:  // A revert: deedOf() sends no other type here.
      return event.contains("version")
                 ? fmt::format("restored version {} of {}", textOf(event, "version"), filesOf(event))
                 : "reverted commit " + textOf(event, "commit");
  }
}

std::string deedOf(const Json& event, EventType type) {
  const std::string files = filesOf(event);
  const std::string holder = textOf(event, "holder");
  switch (type) {
    case EventType::begin:
      return fmt::format("began a {} transaction{}{}", textOf(event, "kind"), clause(event, " in ", "parent"),
                         clause(event, ": ", "title"));
    case EventType::amend:
      return "changed the title, members or permits";
    case EventType::checkout:
      return "checked out " + files;
    case EventType::release:
      return "released " + files;
    case EventType::checkin:
      return "checked in " + files + clause(event, " as commit ", "commit") + clause(event, ": ", "message");
    case EventType::commit:
      return event.contains("joined_into") ? "joined " + textOf(event, "joined_into") : "committed";
    case EventType::abort:
      return "aborted" + clause(event, ": ", "reason");
    case EventType::queued:
      return "waits for " + files;
    case EventType::dequeued:
      return fmt::format("no longer waits for {}: {}", files, textOf(event, "state"));
    case EventType::permit:
      return "permitted more on " + files;
    case EventType::asked:
      return fmt::format("asked to {} {} from {}, which was not permitted", wishOf(event), files, holder);
    case EventType::copy:
      return fmt::format("copied {} from {}", files, holder);
    case EventType::loan:
      return fmt::format("borrowed {} from {} until {}", files, holder, shortTime(textOf(event, "expires")));
    case EventType::loanReturn:
      return fmt::format("returned {} to {}{}", files, holder,
                         event.contains("versions") ? " with changes" : "");
    case EventType::loanExpired:
      return fmt::format("has only a copy of {} now: the loan from {} ended", files, holder);
    case EventType::grant:
      return fmt::format("took over {} from {}", files, holder);
    case EventType::baseline:
    case EventType::environment:
    case EventType::reviewPolicy:
    case EventType::propose:
    case EventType::withdraw:
    case EventType::approve:
    case EventType::comment:
    case EventType::split:
    case EventType::join:
    case EventType::savepoint:
    case EventType::rollback:
    case EventType::revert:
      return steeringDeedOf(event, type);
    case EventType::releaseWithdrawn:
      break;
  }
  return fmt::format("read a released version of {}, which {} has discarded", files, holder);
}

}  // namespace

std::string describeEvent(const Json& event) {
  const auto type = parseName<EventType>(textOf(event, "type"));
  const std::string deed = type ? deedOf(event, *type) : textOf(event, "type");
  const std::string actor = textOf(event, "actor");
  const std::string transaction = textOf(event, "transaction");
  // These befall a transaction; whoever set them off did not act in it.
  const bool befalls = type == EventType::loanExpired || type == EventType::releaseWithdrawn;
  // Whoever reviews or sets a policy does not act in the event's transaction either.
  const bool fromOutside =
      type == EventType::approve || type == EventType::comment || type == EventType::reviewPolicy;
  if (transaction.empty() || fromOutside) return actor + ' ' + deed;
  return actor.empty() || befalls ? transaction + ' ' + deed
                                  : fmt::format("{} ({}) {}", actor, transaction, deed);
}

std::vector<TransactionId> objectorsOf(const Json& asked, const char* field) {
  std::vector<TransactionId> ids;
  std::istringstream list(textOf(asked, field));
  for (std::string word; std::getline(list, word, ',');) ids.push_back(transactionFrom(word));
  return ids;
}

std::string permitCommand(const Json& asked, const std::string& typedPath) {
  std::string command =
      fmt::format("tranca permit {} {}", shellWord(textOf(asked, "operation")), pathWord(typedPath));
  const Json items = asked.value("items", Json::array());
  const auto region = items.size() == 1 ? regionFrom(items[0]) : std::nullopt;
  if (!region || region->feature) return command;
  command += " --layer " + shellWord(region->layer);
  return region->area ? command + " --bbox=" + toString(*region->area) : command;
}

std::string groupPermitCommand(const Json& asked, TransactionId group, std::string_view field) {
  return fmt::format("tranca group permit {} {}{}", toString(group), shellWord(textOf(asked, "operation")),
                     field == "refused_inside" ? " --inside" : "");
}

std::string firstPathOf(const Json& event) {
  if (event.contains("paths")) return event["paths"].at(0).get<std::string>();
  for (const char* field : {"items", "versions"}) {
    if (event.contains(field)) return textOf(event[field].at(0), "path");
  }
  return "";
}

}  // namespace tranca::client
