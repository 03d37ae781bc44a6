#include "tranca/client/output/answers.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/gis/working/store/header.hpp"
#include "tranca/client/remote/records.hpp"

namespace tranca::client {

void reportCheckIn(const Json& answer, std::optional<TransactionId> parent, Report& report) {
  const Json& versions = answer.at("versions");
  const std::string commit = textOf(answer, "commit");
  if (versions.empty() && commit.empty()) {
    report.line("No changed file to check in.");
  } else {
    report.line("Checked in {} to {}.", counted(versions.size(), "file"),
                parent ? "group " + toString(*parent) : "public as commit " + commit);
  }
  reportVersions(versions, report);
  report.answer(answer);
}

void reportVersions(const Json& versions, Report& report) {
  std::vector<Row> rows;
  for (const Json& version : versions) {
    rows.push_back({textOf(version, "path"),
                    version.contains("deleted") ? "deleted" : "version " + textOf(version, "version")});
    if (!version.contains("layers")) continue;
    rows.back().pop_back();
    for (const Json& counts : version.at("layers")) rows.back().push_back(describe(countsFrom(counts)));
  }
  std::ranges::sort(rows);
  report.summary(std::move(rows));
}

void reportTransactions(const Json& transactions, std::string_view none, Report& report) {
  std::vector<Row> rows{{"ID", "KIND", "STATE", "OWNER", "IN", "BEGAN", "TITLE"}};
  for (const Json& each : transactions) {
    const std::string parent = textOf(each, "parent");
    rows.push_back({textOf(each, "id"), textOf(each, "kind"), textOf(each, "state"), textOf(each, "owner"),
                    parent.empty() ? "-" : parent, shortTime(textOf(each, "began")), textOf(each, "title")});
  }
  transactions.empty() ? report.line("{}", none) : report.table(std::move(rows));
  report.answerList(transactions);
}

}  // namespace tranca::client
