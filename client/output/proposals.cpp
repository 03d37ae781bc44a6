#include "tranca/client/output/proposals.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <sstream>

#include "tranca/client/remote/records.hpp"

namespace tranca::client {
namespace {

std::string describeNeed(const Json& need) {
  std::string users = need.at("users").empty() ? "any other member" : listOf(need, "users");
  if (need.at("path").is_null()) return users;
  const std::string path = textOf(need, "path");
  return fmt::format("{}, for {}", users, path.empty() ? "the whole project" : path);
}

std::string describeProposedVersions(const Json& change) {
  std::vector<std::string> parts;
  if (change.at("features") == true) parts.emplace_back("features");
  if (!change.at("version").is_null() && change.at("kind") != "deleted") {
    const std::string base = textOf(change, "base");
    parts.push_back("version " + (base.empty() ? "" : base + " -> ") + textOf(change, "version"));
  }
  for (const Json& number : change.at("removed")) parts.push_back("removes version " + number.dump());
  return parts.empty() ? "" : listed(parts);
}

}  // namespace

std::string standingOf(const Json& proposal) {
  if (proposal.at("state") != "open") return textOf(proposal, "state");
  if (proposal.at("outdated") == true) return "outdated";
  return proposal.at("approved") == true ? "approved" : "waiting";
}

bool awaitsApprovalBy(const Json& proposal, const std::string& user) {
  const auto isUsers = [&](const Json& approval) { return approval.at("user") == user; };
  return standingOf(proposal) == "waiting" && proposal.at("may_approve") == true &&
         std::ranges::none_of(proposal.at("approvals"), isUsers);
}

void reportNeeds(const Json& proposal, Report& report) {
  const std::string standing = standingOf(proposal);
  if (standing == "outdated")
    report.line("Its files were written since, so {} must propose again.", textOf(proposal, "proposer"));
  if (standing == "approved") report.line("It can be checked in.");
  if (standing != "waiting") return;
  for (const Json& need : proposal.at("needs")) {
    const int missing = need.at("approvals").get<int>() - need.at("given").get<int>();
    if (missing > 0)
      report.line("Needs {} by {}.", counted(static_cast<std::size_t>(missing), "approval"),
                  describeNeed(need));
  }
}

void reportProposedChanges(const Json& proposal, Report& report) {
  std::vector<Row> rows;
  for (const Json& change : proposal.at("changes")) {
    const std::string before = textOf(change, "old_path");
    rows.push_back({textOf(change, "kind"), (before.empty() ? "" : before + " -> ") + textOf(change, "path"),
                    describeProposedVersions(change)});
  }
  std::ranges::sort(rows, {}, [](const Row& row) { return row[1]; });
  const auto end = [&](const Json& version) {
    return proposedPathOf(proposal, version.at("object")) + '@' + textOf(version, "version");
  };
  for (const Json& link : proposal.at("links"))
    rows.push_back(
        {link.at("removed") == true ? "unlinked" : "linked", end(link.at("a")), end(link.at("b"))});
  report.table(std::move(rows), "  ");
}

void reportComments(const Json& proposal, const Json& comments, Report& report) {
  for (const Json& comment : comments) {
    const Json& object = comment.at("object");
    report.line("{}  {}, in round {}{}:", shortTime(textOf(comment, "time")), textOf(comment, "author"),
                textOf(comment, "round"), object.is_null() ? "" : ", on " + proposedPathOf(proposal, object));
    std::istringstream text(textOf(comment, "text"));
    for (std::string line; std::getline(text, line);) report.line("  {}", line);
  }
}

void reportHowToApprove(const Json& proposal, const std::string& user, Report& report) {
  if (!awaitsApprovalBy(proposal, user)) return;
  report.line("To approve this: tranca review approve {} --round {}", shellWord(textOf(proposal, "id")),
              shellWord(textOf(proposal, "round")));
}

std::string proposedPathOf(const Json& proposal, const Json& object) {
  for (const Json& change : proposal.at("changes")) {
    if (change.at("object") == object) return textOf(change, "path");
  }
  return object.get<std::string>();
}

}  // namespace tranca::client
