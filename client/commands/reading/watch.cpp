#include <nlohmann/json.hpp>

#include <chrono>
#include <thread>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/output/events.hpp"

namespace tranca::client {
namespace {

/// Follows a project's log by long polling. The last event's number is all the state that it needs, so it
/// goes on after a lost connection without a gap or a repeat.
class Watcher {
 public:
  Watcher(Workbench& bench, std::optional<std::int64_t> after)
      : bench_(&bench),
        project_(bench.project()),
        user_(bench.userName()),
        after_(after.value_or(bench.server().get(project_).at("seq").get<std::int64_t>())) {
    if (bench.inFolder()) root_ = bench.folder().root();
    bench.moveTo(std::nullopt);  // A watch must not keep other commands out of the folder.
  }

  std::int64_t after() const { return after_; }

  /// Waits for the next events and prints up to `most`. Returns how many.
  std::int64_t printNext(std::int64_t most) {
    const Route log = (project_ / "events").with("after", std::to_string(after_));
    std::int64_t printed = 0;
    try {
      const Json page =
          bench_->server().get(log.with("wait_s", lost_ ? "0" : "50")
                                   .with("limit", std::to_string(std::min<std::int64_t>(most, 1000))));
      if (std::exchange(lost_, false)) note("Connected again.");
      for (const Json& event : page.at("items")) {
        print(event);
        after_ = event.at("seq").get<std::int64_t>();
        ++printed;
      }
    } catch (const Failure& failure) {
      if (!failure.mayPass()) throw;
      if (!std::exchange(lost_, true)) note("The connection is lost. Trying until it is back.");
      std::this_thread::sleep_for(std::chrono::seconds(1));
    }
    return printed;
  }

 private:
  void print(Json event) {
    Report& report = bench_->report();
    const auto commands = event.at("type") == "asked" ? commandsAbout(event) : std::vector<std::string>{};
    report.line("{}  {}  {}", textOf(event, "seq"), shortTime(textOf(event, "time")), describeEvent(event));
    for (const std::string& command : commands) report.line("  {}", command);
    if (!commands.empty()) event["commands"] = commands;
    report.answer(event);
    if (!report.print())
      fail(Fault::io, "The output was closed. Go on with 'tranca watch --after {}'.", after_);
  }

  /// For the refusals that are this user's to lift.
  std::vector<std::string> commandsAbout(const Json& asked) {
    std::vector<std::string> commands;
    const std::string path = root_ ? typedPath(*root_, firstPathOf(asked)) : firstPathOf(asked);
    for (const char* field : {"refused_by", "refused_inside"}) {
      for (const TransactionId id : objectorsOf(asked, field)) {
        const Json objector = bench_->server().get(project_ / "transactions" / id);
        if (objector.at("owner") != user_) continue;
        commands.push_back(objector.at("kind") == "group" ? groupPermitCommand(asked, id, field)
                                                          : permitCommand(asked, path));
      }
    }
    return commands;
  }

  Workbench* bench_;
  Route project_;
  std::string user_;
  std::int64_t after_;
  std::optional<std::filesystem::path> root_;
  bool lost_ = false;
};

void watchEvents(const Arguments& given, Workbench& bench) {
  std::int64_t left = given.number("--count").value_or(std::numeric_limits<std::int64_t>::max());
  Watcher watcher(bench, given.number("--after", 0));
  note("Watching after event {}. Ctrl-C stops.", watcher.after());
  while (left > 0) left -= watcher.printNext(left);
}

}  // namespace

Commands watchCommands() {
  return {{"watch",
           "Print what happens in the project as it happens",
           {{"[--after SEQ]", "Start after this event instead of now; 0 is the beginning"},
            {"[--count N]", "Stop after this many events"}},
           {"watch", "watch --after 0 --count 20 --json"},
           watchEvents}};
}

}  // namespace tranca::client
