#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/output/answers.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/steering/steered.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

std::string waysOnWithSibling(Workbench& bench, TransactionId sibling) {
  return fmt::format("'tranca clone {0} DIR --attach {1}' goes on with it; 'tranca join {1}' takes it back.",
                     shellWord(bench.state().project), toString(sibling));
}

/// Returns the refusal, if there is one: the split stands all the same.
std::optional<Failure> commitSibling(Workbench& bench, Json& sibling, const std::string& message) {
  const TransactionId id = transactionFrom(sibling.at("id"));
  try {
    const Json committed = bench.server().post(bench.transaction(id) / "commit", {{"message", message}});
    reportCheckIn(committed, parentFrom(committed), bench.report());
    bench.report().line("Committed {}.", toString(id));
    sibling.update(committed);
    return std::nullopt;
  } catch (const Failure& failure) {
    return failure;
  }
}

void splitOff(const Arguments& given, Workbench& bench) {
  const Steered source = steeredTransaction(given, bench, "split off");
  Json sibling = bench.server().post(source.route / "split",
                                     {{"objects", targetsOf(steeredObjects(given, bench), given.scope())},
                                      {"title", given.text("--title")}});
  const TransactionId id = transactionFrom(sibling.at("id"));
  const std::set<ObjectId> moved = objectsInAnswer(sibling);
  bench.report().line("Split {} off {} into {}.", counted(moved.size(), "file"), toString(source.id),
                      titled(sibling));
  // Before the update, which then finds the files as they are and need not fetch their older versions.
  std::optional<Failure> refusal;
  if (const auto message = given.find("--commit")) refusal = commitSibling(bench, sibling, *message);
  if (source.ofFolder) followWorkspace(bench, {});
  const std::string ways = source.ofFolder ? ' ' + waysOnWithSibling(bench, id) : "";
  if (refusal) {
    throw std::move(*refusal).withHint(
        fmt::format("The files are split off, and {} is still active.{}", toString(id), ways));
  }
  if (source.ofFolder && !given.has("--commit")) bench.report().line("{}", ways.substr(1));
  bench.report().answer(sibling);
}

void joinSibling(const Arguments& given, Workbench& bench) {
  const TransactionId sibling = transactionOrGroupNamed(bench, given.text("SIBLING"));
  if (steersFolder(given, bench)) {
    settleForWriting(bench);
    if (!bench.state().transaction) {
      refuse(ErrorCode::notActive,
             "This folder has no transaction to join {0} into. 'tranca attach {0}' goes on with it here.",
             toString(sibling));
    }
  }
  const Steered survivor = steeredTransaction(given, bench, "joined");
  const bool endsFolders = !survivor.ofFolder && bench.inFolder() && bench.state().transaction == sibling;
  if (endsFolders) saveBeforeSteering(bench, "joined");
  const Json joined = bench.server().post(survivor.route / "join", {{"transaction", toString(sibling)}});
  const std::set<ObjectId> moved = objectsInAnswer(joined);
  bench.report().line("Joined {} into {}, with {}.", toString(sibling), titled(joined),
                      counted(moved.size(), "file"));
  bench.report().answer(joined);
  if (survivor.ofFolder) followWorkspace(bench, moved);
  if (endsFolders) settle(bench);
}

}  // namespace

Commands regroupingCommands() {
  return {{"split",
           "Move files, with their locks and changes, into a new transaction that ends on its own",
           {{"PATH...", "Files or folders, with their parts"},
            selfFlag,
            {"[--title TEXT]", "The new transaction's title"},
            {"[--commit MESSAGE]", "Commit the new transaction at once"},
            transactionOption},
           {"split bracket.step --commit \"Thicker bracket\"", "split pump --title \"Pump, for later\""},
           splitOff},
          {"join",
           "Take over the locks and changes of another transaction of yours, and end it",
           {{"SIBLING", "The transaction that ends: an id, or a group's title"}, transactionOption},
           {"join t7", "join Pumps --transaction Mechanical"},
           joinSibling}};
}

}  // namespace tranca::client
