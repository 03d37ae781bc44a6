#include <nlohmann/json.hpp>

#include <sstream>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

/// Applies "PATH=USER,USER". Without users, nobody is responsible for the path any more.
void assignResponsible(Workbench& bench, Json::array_t& responsible, const std::string& typed) {
  // A path may have this sign, and a user's name may not.
  const std::size_t sign = typed.rfind('=');
  if (sign == std::string::npos)
    fail(Fault::usage, "'{}' names no users. Write PATH=USER,USER, with . for the whole project.", typed);
  std::string path = std::filesystem::path(bench.projectPath(typed.substr(0, sign))).lexically_normal();
  if (path == "." || path.ends_with('/')) path.pop_back();
  Json users = Json::array();
  std::istringstream list(typed.substr(sign + 1));
  for (std::string name; std::getline(list, name, ',');) users.push_back(name);
  const auto removed = std::erase_if(
      responsible, [&](const Json& each) { return foldCase(textOf(each, "path")) == foldCase(path); });
  if (!users.empty()) {
    responsible.push_back({{"path", path}, {"users", users}});
  } else if (removed == 0) {
    refuse(ErrorCode::notFound, "Nobody is responsible for '{}'. 'tranca review policy' lists the paths.",
           typed.substr(0, sign));
  }
}

void reportPolicy(const Json& policy, std::optional<TransactionId> group, Report& report) {
  std::vector<Row> rows;
  if (const auto count = policy.at("approvals").get<std::size_t>(); count > 0)
    rows.push_back({"any change", counted(count, "member")});
  for (const Json& each : policy.at("responsible")) {
    const std::string path = textOf(each, "path");
    rows.push_back({path.empty() ? "any change" : path,
                    (each.at("users").size() > 1 ? "one of " : "") + listOf(each, "users")});
  }
  report.line("A check-in to {} needs {}", describeParent(group), rows.empty() ? "no review." : "approval:");
  report.table(std::move(rows), "  ");
  report.answer(policy);
}

void runReviewPolicy(const Arguments& given, Workbench& bench) {
  const auto approvals = given.number("--approvals", 0);
  const bool amends = approvals || given.has("--responsible");
  if (amends && given.has("--off")) fail(Fault::usage, "--off drops the whole policy, so give it alone.");
  std::optional<TransactionId> group;
  if (const auto typed = given.find("--group")) group = transactionFrom(groupNamed(bench, *typed).at("id"));
  const Route route = bench.workspace(workspaceOf(group)) / "review-policy";
  Json policy = given.has("--off") ? Json::object() : bench.server().get(route);
  if (approvals) policy["approvals"] = *approvals;
  for (const std::string& typed : given.all("--responsible"))
    assignResponsible(bench, policy.at("responsible").get_ref<Json::array_t&>(), typed);
  if (amends || given.has("--off")) policy = bench.server().put(route, policy);
  reportPolicy(policy, group, bench.report());
}

}  // namespace

Commands reviewPolicyCommands() {
  return {{"review policy",
           "Show or change whose approval a check-in needs",
           {{"[--group GROUP]", "For this group's workspace instead of public"},
            {"[--approvals N]", "How many members must approve any change"},
            {"[--responsible PATH=USERS...]", "One of these must approve a change there; PATH= ends that"},
            {"[--off]", "Ask for no review"}},
           {"review policy --approvals 1", "review policy --group Mechanical --responsible pump=ana,bruno",
            "review policy --off"},
           runReviewPolicy}};
}

}  // namespace tranca::client
