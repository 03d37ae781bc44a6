#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

/// "shaft.step", or "shaft.step with 2 parts".
std::string describeHandedOver(const std::string& path, const Json& answer) {
  if (const Json regions = answer.value("regions", Json::array()); !regions.empty())
    return fmt::format("{}{} of {}", toString(regionFrom(regions.front()).value()),
                       regions.size() > 1 ? fmt::format(" and {} more", regions.size() - 1) : "", path);
  const std::size_t parts = answer.at("objects").size() - 1;
  return parts == 0 ? path : fmt::format("{} with {}", path, counted(parts, "part"));
}

/// Asks the holder by way of `route`, and puts what arrives in the folder.
void askHolder(const Arguments& given, Workbench& bench, std::string_view route, std::string_view deed) {
  const auto seconds = given.number("--for");
  const auto region = regionGiven(given);
  const std::string path = bench.folder().projectPath(given.text("PATH"));
  settle(bench);
  Json order = targetsOf({objectNamed(bench, given.text("PATH"))}, region, given.scope()).at(0);
  if (seconds) order["timeout_s"] = *seconds;
  const Json answer = bench.server().post(ensureTransaction(bench) / route, order);
  const std::string until =
      answer.contains("expires") ? " until " + shortTime(textOf(answer, "expires")) : "";
  bench.report().line("{} {} from {}{}.", deed, describeHandedOver(path, answer),
                      describeTransaction(bench, transactionFrom(answer.at("holder"))), until);
  bench.report().answer(answer);
  bringTo(bench, bench.view().only(objectsInAnswer(answer))).requireComplete();
}

void copyFromHolder(const Arguments& given, Workbench& bench) { askHolder(given, bench, "copies", "Copied"); }
void borrowFromHolder(const Arguments& given, Workbench& bench) {
  askHolder(given, bench, "loans", "Borrowed");
}
void takeFromHolder(const Arguments& given, Workbench& bench) {
  askHolder(given, bench, "grants", "Took over");
}

bool loanHasRegion(const Json& loan, const std::optional<Region>& named) {
  const Json regions = loan.value("regions", Json::array());
  return regions.empty() || std::ranges::any_of(regions, [&](const Json& region) {
           return namesRegion(named, regionFrom(region).value());
         });
}

/// Null unless the folder's transaction has the object on loan.
Json loanOfObject(Workbench& bench, TransactionId borrower, ObjectId object,
                  const std::optional<Region>& region) {
  for (const Json& loan : bench.server().list(bench.transaction(borrower) / "loans")) {
    if (transactionFrom(loan.at("borrower")) == borrower && objectsInAnswer(loan).contains(object) &&
        loanHasRegion(loan, region))
      return loan;
  }
  return nullptr;
}

void giveBackLoan(Workbench& bench, const Route& transaction, const Json& loan, bool discard) {
  const std::set<ObjectId> objects = objectsInAnswer(loan);
  // Also before a discard: the server keeps discarded work, and the files are about to be replaced.
  saveEdits(bench, objects);
  const bool wrote = std::ranges::any_of(bench.state().entries, [&](const auto& each) {
    return (each.second.written || each.second.hasSavedFeatures()) && objects.contains(each.first);
  });
  bench.report().answer(
      bench.server().post(transaction / "loans" / textOf(loan, "id") / "return", {{"changes", !discard}}));
  const std::string_view outcome =
      discard ? " without your changes, which 'tranca recover' lists" : " with your changes";
  bench.report().line("Returned {} to {}{}.",
                      describeHandedOver(loan.at("paths").at(0).get<std::string>(), loan),
                      describeTransaction(bench, transactionFrom(loan.at("holder"))), wrote ? outcome : "");
  bringTo(bench, bench.view().only(objects)).requireComplete();
}

void dropOwnCopy(Workbench& bench, const Route& transaction, ObjectId object, const std::string& path) {
  saveEdits(bench, std::set{object});
  bench.server().remove(transaction / "copies" / object);
  bench.report().line("Dropped the copy of {}.", path);
  const Updated updated = bringTo(bench, bench.view().only({object}));
  bench.report().answerList(updated.json());
  updated.requireComplete();
}

void returnToHolder(const Arguments& given, Workbench& bench) {
  settleForWriting(bench);
  const Entry entry = entryNamed(bench.folder(), given.text("PATH"));
  const TransactionId id = requireTransaction(bench);
  const bool discard = given.has("--discard");
  if (const Json loan = loanOfObject(bench, id, entry.object, regionGiven(given)); !loan.is_null())
    return giveBackLoan(bench, bench.transaction(id), loan, discard);
  if (!entry.lent())
    refuse(ErrorCode::notHeld, "'{}' is not borrowed. 'tranca status' shows what is.", entry.path);
  if (discard) return dropOwnCopy(bench, bench.transaction(id), entry.object, entry.path);
  if (entry.heldAs != HeldAs::loan) {
    refuse(ErrorCode::notHeld,
           "'{}' is a copy, whose changes cannot go back. --discard drops it; 'tranca borrow' gets a loan.",
           entry.path);
  }
  saveEdits(bench, [](const Entry& each) { return each.heldAs == HeldAs::loan; });
  refuse(ErrorCode::loanExpired,
         "The loan of '{}' has ended, and your work is saved as a copy. To pass it on, run 'tranca borrow', "
         "then 'tranca recover' and 'tranca return' on the file.",
         entry.path);
}

}  // namespace

Commands handoverCommands() {
  const Parameter held{"PATH", "A file that a colleague has checked out"};
  return {{"copy",
           "Get a colleague's work in progress, to try things on",
           {held, selfFlag, bboxOption, layerOption},
           {"copy shaft.step"},
           copyFromHolder},
          {"borrow",
           "Get a colleague's work in progress, to change and return",
           {held,
            selfFlag,
            bboxOption,
            layerOption,
            {"[--for SECONDS]", "The loan's time limit; the server's default is 24 hours"}},
           {"borrow shaft.step --for 3600", "borrow roads.gpkg --bbox 0,0,500,500"},
           borrowFromHolder},
          {"return",
           "Give a loan back, with your changes",
           {{"PATH", "Any file of the loan"},
            {"[--discard]", "Without your changes; also drops a copy"},
            bboxOption,
            layerOption},
           {"return shaft.step", "return shaft.step --discard"},
           returnToHolder},
          {"take",
           "Take over a colleague's lock and work in progress for good",
           {held, selfFlag, bboxOption, layerOption},
           {"take shaft.step"},
           takeFromHolder}};
}

}  // namespace tranca::client
