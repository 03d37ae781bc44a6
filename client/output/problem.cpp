#include "tranca/client/output/problem.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/model/problem.hpp"

namespace tranca::client {
namespace {

constexpr std::size_t conflictsShown = 10;

/// The server's sentence speaks of the API; these name the command that takes the next step.
std::string_view usualHint(const Failure& failure) {
  switch (parseName<ErrorCode>(failure.code()).value_or(ErrorCode::internal)) {
    case ErrorCode::unauthenticated:
      return "Sign in with 'tranca login', or set TRANCA_URL and TRANCA_TOKEN.";
    case ErrorCode::lockConflict:
      return "'tranca checkout --wait' queues for it; 'tranca copy', 'borrow' or 'take' asks the holder.";
    case ErrorCode::lockRequired:
      return "'tranca checkout PATH' locks an assembly with all its parts.";
    case ErrorCode::staleVersion:
      return "Run 'tranca update'. If you edited the file, first move it to another name, then redo your "
             "edit in the new version.";
    case ErrorCode::pathTaken:
      return "If the file is new in the workspace, 'tranca update' brings it.";
    case ErrorCode::loanOutstanding:
      return "The borrower runs 'tranca return'; 'tranca abort --force' ends the loan and discards your "
             "work.";
    case ErrorCode::inUse:
      // Only a baseline or an environment is in use with no object to name.
      if (Json::parse(failure.problem())["objects"].empty())
        return "'tranca environment show NAME' lists what one uses; 'set' and 'entry' change that.";
      return "'tranca where-used PATH' lists the assemblies; 'tranca unuse' takes a part out of one.";
    case ErrorCode::reviewRequired:
      return "'tranca propose -m TEXT' asks for a review, for a group with --transaction GROUP; "
             "'tranca review list' shows how it stands.";
    case ErrorCode::childrenActive:
    case ErrorCode::ruleNotMet:
      return "'tranca group show GROUP' lists the group's transactions and their states.";
    default:
      return "";
  }
}

}  // namespace

void noteConflicts(const Json& conflicts) {
  for (std::size_t index = 0; index < std::min(conflicts.size(), conflictsShown); ++index) {
    const Json& held = conflicts.at(index);
    note("  {}: {} lock {} by {} in {} since {}; permits: {}", describePlace(held), textOf(held, "mode"),
         held.contains("queued") ? "awaited" : "held", textOf(held, "owner"), titled(held, "transaction"),
         shortTime(textOf(held, "since")), listOf(held, "permits"));
  }
  if (conflicts.size() > conflictsShown) note("  and {} more", conflicts.size() - conflictsShown);
}

void explain(const Failure& failure, Report& report) {
  Json problem = Json::parse(failure.problem());
  const std::string hint(failure.hint().empty() ? usualHint(failure) : failure.hint());
  if (report.format() == Report::Format::json) {
    problem.emplace("title", titleOfCode(failure.code()));
    // The client's own codes stand for no answer of a server, so they have no status.
    if (const auto code = parseName<ErrorCode>(failure.code())) problem.emplace("status", statusOf(*code));
    problem["code"] = failure.code();
    problem["detail"] = failure.what();
    if (!hint.empty()) problem["hint"] = hint;
    report.answer(problem);
    report.print();
    return;
  }
  report.print();
  printNote(fmt::format("tranca: {}", failure.what()), Colour::red);
  // The server's sentence describes the first.
  if (problem["conflicts"].size() > 1) noteConflicts(problem["conflicts"]);
  if (!hint.empty()) printNote(hint);
}

}  // namespace tranca::client
