#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/output/answers.hpp"
#include "tranca/client/work/cooperation/permitting.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/model/transaction.hpp"

namespace tranca::client {
namespace {

struct NamedGroup {
  NamedGroup(const Arguments& given, Workbench& bench)
      : record(groupNamed(bench, given.text("GROUP"))),
        id(transactionFrom(record.at("id"))),
        route(bench.transaction(id)) {}

  Json record;
  TransactionId id;
  Route route;
};

void beginGroup(const Arguments& given, Workbench& bench) {
  Json order{{"kind", "group"}, {"title", given.text("--title")}, {"members", given.all("--member")}};
  if (const auto owner = given.find("--owner")) order["owner"] = *owner;
  if (const auto permits = given.permits("--permit")) order["permits"] = jsonOf(*permits);
  if (const auto permits = given.permits("--permit-inside")) order["permits_inside"] = jsonOf(*permits);
  if (const auto parent = given.find("--in")) order["parent"] = groupNamed(bench, *parent).at("id");
  const Json group = bench.server().post(bench.project() / "transactions", order);
  bench.report().line("Began group {}{}.", titled(group),
                      given.has("--in") ? " in group " + textOf(group, "parent") : "");
  bench.report().answer(group);
}

void listGroups(const Arguments& /*given*/, Workbench& bench) {
  Json groups = Json::array();
  bench.server().forEach((bench.project() / "transactions").with("state", "active"), [&](Json& each) {
    if (each.at("kind") == "group") groups.push_back(std::move(each));
  });
  reportTransactions(groups, "No active groups.", bench.report());
}

void showGroup(const Arguments& given, Workbench& bench) {
  Json group = NamedGroup(given, bench).record;
  const Json children =
      bench.server().list((bench.project() / "transactions").with("parent", textOf(group, "id")));
  bench.report().line("Group {}, {}", titled(group), textOf(group, "state"));
  bench.report().table({{"checks in to", describeParent(parentFrom(group))},
                        {"owner", textOf(group, "owner")},
                        {"members", listOf(group, "members")},
                        {"permits", listOf(group, "permits")},
                        {"permits inside", listOf(group, "permits_inside")}},
                       "  ");
  reportTransactions(children, "No transaction has begun in it.", bench.report());
  group["children"] = children;
  bench.report().answer(group);
}

void setGroupMembers(Workbench& bench, const NamedGroup& group, const std::set<std::string>& members) {
  const Json changed = bench.server().patch(group.route, {{"members", members}});
  bench.report().line("Members of {}: {}.", titled(changed), listOf(changed, "members"));
  bench.report().answer(changed);
}

void addToGroup(const Arguments& given, Workbench& bench) {
  const NamedGroup group(given, bench);
  auto members = group.record.at("members").get<std::set<std::string>>();
  members.insert(given.all("USER").begin(), given.all("USER").end());
  setGroupMembers(bench, group, members);
}

void removeFromGroup(const Arguments& given, Workbench& bench) {
  const NamedGroup group(given, bench);
  auto members = group.record.at("members").get<std::set<std::string>>();
  for (const std::string& user : given.all("USER")) {
    if (members.erase(user) == 0)
      refuse(ErrorCode::notFound, "{} is not a member of {}. 'tranca group show' lists the members.", user,
             titled(group.record));
  }
  setGroupMembers(bench, group, members);
}

void permitInGroup(const Arguments& given, Workbench& bench) {
  const Permits permits = given.permits("LIST").value();
  const Permitting how = permits.empty() || given.has("--only") ? Permitting::replace : Permitting::add;
  const char* field = given.has("--inside") ? "permits_inside" : "permits";
  const Json group = permitByDefault(bench, NamedGroup(given, bench).id, field, permits, how);
  bench.report().line("Group {} permits {} {}.", titled(group), listed(permitsFrom(group.at(field))),
                      given.has("--inside") ? "among its members" : "to outsiders");
  bench.report().answer(group);
}

void checkInGroup(const Arguments& given, Workbench& bench) {
  const NamedGroup group(given, bench);
  Json order{{"message", given.text("--message")}};
  if (!given.has("--keep")) order["release"] = "all";
  reportCheckIn(bench.server().post(group.route / "checkin", order), parentFrom(group.record),
                bench.report());
}

void commitGroup(const Arguments& given, Workbench& bench) {
  const std::string rule = given.find("--rule").value_or("all");
  if (!parseName<Rule>(rule)) fail(Fault::usage, "'{}' is not a rule. Give all, majority or any.", rule);
  const NamedGroup group(given, bench);
  const Json answer =
      bench.server().post(group.route / "commit", {{"message", given.text("--message")}, {"rule", rule}});
  reportCheckIn(answer, parentFrom(group.record), bench.report());
  bench.report().line("Committed group {}.", titled(group.record));
}

void abortGroup(const Arguments& given, Workbench& bench) {
  const NamedGroup group(given, bench);
  bench.report().answer(bench.server().post(
      group.route / "abort", {{"reason", given.text("--reason")}, {"force", given.has("--force")}}));
  bench.report().line("Aborted group {} and all that was active in it.", titled(group.record));
}

}  // namespace

Commands groupCommands() {
  const Parameter group{"GROUP", "The group's id or title"};
  const Parameter users{"USER...", "Members of the project"};
  return {
      {"group", "Lead a team's shared workspace"},
      {"group begin",
       "Begin a group",
       {{"[--in GROUP]", "Make it a subgroup of this one"},
        {"[--title TEXT]", "Its name"},
        {"[--owner NAME]", "Who leads a subgroup; you unless given"},
        {"[--member NAME...]", "Who may work in it"},
        {"[--permit LIST]", "What outsiders may ask for: any of copy,lend,grant"},
        {"[--permit-inside LIST]", "What may pass between members; all unless given"}},
       {"group begin --title Plant", "group begin --in Plant --title Mechanical --member ana --member bruno"},
       beginGroup},
      {"group list", "List the active groups", {}, {"group list"}, listGroups},
      {"group show",
       "Show a group's members, permits and transactions",
       {group},
       {"group show Mechanical"},
       showGroup},
      {"group add", "Add members", {group, users}, {"group add Mechanical carla"}, addToGroup},
      {"group remove", "Drop members", {group, users}, {"group remove Mechanical carla"}, removeFromGroup},
      {"group permit",
       "Let work be copied, borrowed or taken out of a group",
       {group,
        {"LIST", "Any of copy,lend,grant; or all; none withdraws everything"},
        {"[--inside]", "Between its members instead"},
        {"[--only]", "Withdraw what is not in the list"}},
       {"group permit Mechanical copy", "group permit Mechanical copy --inside --only"},
       permitInGroup},
      {"group checkin",
       "Pass a group's changes up, and go on",
       {group, messageOption, {"[--keep]", "Keep the locks"}},
       {"group checkin Mechanical -m \"First draft\""},
       checkInGroup},
      {"group commit",
       "Pass a group's changes up, and end it",
       {group,
        messageOption,
        {"[--rule RULE]",
         "How many of its transactions must have committed: all (the default), majority or any"}},
       {"group commit Mechanical -m \"New shaft\" --rule majority"},
       commitGroup},
      {"group abort",
       "Discard a group's changes, and end all in it",
       {group, reasonOption, forceFlag},
       {"group abort Mechanical"},
       abortGroup},
  };
}

}  // namespace tranca::client
