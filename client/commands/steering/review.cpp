#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/output/proposals.hpp"
#include "tranca/client/work/publishing/checks.hpp"
#include "tranca/client/work/steering/proposal.hpp"
#include "tranca/client/work/steering/steered.hpp"

namespace tranca::client {
namespace {

std::string destinationOf(const Json& proposal) {
  return (proposal.at("into") == "public" ? "" : "group ") + textOf(proposal, "into");
}

void proposeChanges(const Arguments& given, Workbench& bench) {
  const Steered steered = steeredTransaction(given, bench, "proposed");
  Json order{{"message", given.text("--message")}};
  if (given.has("PATH")) {
    order["objects"] = targetsOf(steeredObjects(given, bench), given.scope());
  } else if (steered.ofFolder) {
    noteLeftOut(bench.folder());
  }
  const Json proposal = bench.server().post(steered.route / "proposals", order);
  bench.report().line("Proposed {} for {} as {}, round {}.", counted(proposal.at("changes").size(), "file"),
                      destinationOf(proposal), textOf(proposal, "id"), textOf(proposal, "round"));
  reportProposedChanges(proposal, bench.report());
  reportNeeds(proposal, bench.report());
  bench.report().answer(proposal);
}

void listProposals(const Arguments& given, Workbench& bench) {
  const Route route = bench.project() / "proposals";
  const Json proposals = bench.server().list(given.has("--all") ? route : route.with("state", "open"));
  const std::string user = proposals.empty() ? "" : bench.userName();
  std::vector<Row> rows{{"ID", "STATE", "BY", "FROM", "INTO", "FILES", "MESSAGE"}};
  for (const Json& each : proposals) {
    rows.push_back({textOf(each, "id"), awaitsApprovalBy(each, user) ? "waiting for you" : standingOf(each),
                    textOf(each, "proposer"), textOf(each, "transaction"), textOf(each, "into"),
                    std::to_string(each.at("changes").size()), textOf(each, "message")});
  }
  proposals.empty() ? bench.report().line("No {}proposals.", given.has("--all") ? "" : "open ")
                    : bench.report().table(std::move(rows));
  bench.report().answerList(proposals);
}

void showProposal(const Arguments& given, Workbench& bench) {
  const Route route = proposalNamed(bench, given.text("PROPOSAL"));
  Json proposal = bench.server().get(route);
  Report& report = bench.report();
  const std::string commit = textOf(proposal, "commit");
  report.line("Proposal {} by {} ({}) for {}, round {}: {}{}", textOf(proposal, "id"),
              textOf(proposal, "proposer"), titled(proposal, "transaction"), destinationOf(proposal),
              textOf(proposal, "round"), standingOf(proposal), commit.empty() ? "" : " as commit " + commit);
  if (const std::string message = textOf(proposal, "message"); !message.empty()) report.line("{}", message);
  reportProposedChanges(proposal, report);
  const Json comments = bench.server().list(route / "comments");
  reportComments(proposal, comments, report);
  for (const Json& approval : proposal.at("approvals"))
    report.line("{}  {} approved.", shortTime(textOf(approval, "time")), textOf(approval, "user"));
  reportNeeds(proposal, report);
  reportHowToApprove(proposal, bench.userName(), report);
  proposal["comments"] = comments;
  report.answer(proposal);
}

void commentOnProposal(const Arguments& given, Workbench& bench) {
  const Route route = proposalNamed(bench, given.text("PROPOSAL"));
  Json order{{"text", given.text("--message")}};
  if (const auto typed = given.find("PATH"))
    order["object"] = changeNamed(bench, bench.server().get(route), *typed).at("object");
  bench.report().answer(bench.server().post(route / "comments", order));
  bench.report().line("Commented on {}.", given.text("PROPOSAL"));
}

void approveChanges(const Arguments& given, Workbench& bench) {
  const std::string id = given.text("PROPOSAL");
  Json order = Json::object();
  if (const auto round = given.number("--round")) order["round"] = *round;
  const Route route = proposalNamed(bench, id) / "approval";
  if (given.has("--retract")) {
    bench.server().remove(route);
    bench.report().line("Took back your approval of {}.", id);
    return bench.report().answer(Json::object());
  }
  try {
    const Json proposal = bench.server().post(route, order);
    bench.report().line("Approved round {} of {}.", textOf(proposal, "round"), id);
    reportNeeds(proposal, bench.report());
    bench.report().answer(proposal);
  } catch (Failure& failure) {
    if (failure.is(ErrorCode::staleVersion))
      failure.setHint(fmt::format("'tranca review show {}' shows how it stands now.", id));
    throw;
  }
}

void withdrawChanges(const Arguments& given, Workbench& bench) {
  bench.server().remove(proposalNamed(bench, given.text("PROPOSAL")));
  bench.report().line("Withdrew {}. Its changes stay in your transaction.", given.text("PROPOSAL"));
  bench.report().answer(Json::object());
}

}  // namespace

Commands reviewCommands() {
  const Parameter proposal{"PROPOSAL", "Its id"};
  return {{"propose",
           "Save, and let reviewers read and approve your changes before you check them in",
           {{"-m,--message TEXT", "What was done, for the reviewers"},
            {"[PATH...]", "Only these files or folders, with their parts"},
            selfFlag,
            transactionOption},
           {"propose -m \"Longer keyway\"", "propose -m \"First draft\" --transaction Mechanical"},
           proposeChanges},
          {"review", "Read, discuss and approve proposed changes"},
          {"review list",
           "List the open proposals that you made or may review",
           {{"[--all]", "Also those that were accepted or withdrawn"}},
           {"review list"},
           listProposals},
          {"review show",
           "Show a proposal's files, comments and approvals",
           {proposal},
           {"review show p3"},
           showProposal},
          {"review comment",
           "Comment on a proposal",
           {proposal, {"[PATH]", "The file that it is about"}, {"-m,--message TEXT", "The comment"}},
           {"review comment p3 shaft.step -m \"The keyway is too short\""},
           commentOnProposal},
          {"review approve",
           "Approve a proposal",
           {proposal,
            {"[--round N]", "Only if this is still its round, as when you read it"},
            {"[--retract]", "Take your approval back"}},
           {"review approve p3 --round 2", "review approve p3 --retract"},
           approveChanges},
          {"review withdraw", "Withdraw your proposal", {proposal}, {"review withdraw p3"}, withdrawChanges}};
}

}  // namespace tranca::client
