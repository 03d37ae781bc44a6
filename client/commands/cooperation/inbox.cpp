#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/output/events.hpp"
#include "tranca/client/output/proposals.hpp"
#include "tranca/client/work/naming.hpp"

namespace tranca::client {
namespace {

void adviseOnRequest(Workbench& bench, const Json& entry) {
  const Json& asked = entry.at("event");
  for (const Json& remedy : entry.at("permit")) {
    const TransactionId id = transactionFrom(remedy.at("transaction"));
    if (!remedy.contains("items")) {
      bench.report().line(
          "  {}",
          groupPermitCommand(asked, id, remedy.at("field") == "permits" ? "refused_by" : "refused_inside"));
    } else if (bench.inFolder() && bench.state().transaction == id) {
      bench.report().line("  {}", permitCommand(asked, typedPath(bench.folder().root(), firstPathOf(asked))));
    } else if (bench.server().get(bench.transaction(id)).at("kind") == "group") {
      bench.report().line("  Group {} holds it itself: permit it in the console's inbox.", toString(id));
    } else {
      bench.report().line("  In the folder of {}: {}", toString(id),
                          permitCommand(asked, firstPathOf(asked)));
    }
  }
}

void reportOpenLoan(Workbench& bench, const Json& entry) {
  const Json& loan = entry.at("loan");
  const bool lent = entry.at("role") == "lender";
  const std::size_t count = loan.at("paths").size();
  bench.report().line("{}  You {} {}{} {} {} until {}.", shortTime(textOf(loan, "since")),
                      lent ? "lent" : "borrowed", firstPathOf(loan),
                      count > 1 ? fmt::format(" and {} more", count - 1) : "", lent ? "to" : "from",
                      describeTransaction(bench, transactionFrom(loan.at(lent ? "borrower" : "holder"))),
                      shortTime(textOf(loan, "expires")));
}

/// Reports the proposals that wait for the user, and adds them to `entries`.
void addAwaitedReviews(Workbench& bench, Json& entries) {
  const Json proposals = bench.server().list((bench.project() / "proposals").with("state", "open"));
  const std::string user = proposals.empty() ? "" : bench.userName();
  for (const Json& proposal : proposals) {
    if (!awaitsApprovalBy(proposal, user)) continue;
    bench.report().line("{}  {} ({}) asks for a review: {}", shortTime(textOf(proposal, "proposed")),
                        textOf(proposal, "proposer"), textOf(proposal, "transaction"),
                        textOf(proposal, "message"));
    bench.report().line("  tranca review show {}", shellWord(textOf(proposal, "id")));
    entries.push_back({{"kind", "review"}, {"proposal", proposal}});
  }
}

void showInbox(const Arguments& /*given*/, Workbench& bench) {
  Json entries = bench.server().list(bench.project() / "inbox");
  for (const Json& entry : entries) {
    if (entry.contains("loan")) reportOpenLoan(bench, entry);
    if (entry.contains("event")) {
      bench.report().line("{}  {}.", shortTime(textOf(entry["event"], "time")),
                          describeEvent(entry["event"]));
    }
    if (entry.contains("permit")) adviseOnRequest(bench, entry);
  }
  addAwaitedReviews(bench, entries);
  if (entries.empty()) bench.report().line("Nothing needs your attention.");
  bench.report().answerList(entries);
}

}  // namespace

Commands inboxCommands() {
  return {{"inbox",
           "Show refused requests for your work, your loans, granted waits, and proposals to review",
           {},
           {"inbox", "inbox --project plant"},
           showInbox}};
}

}  // namespace tranca::client
