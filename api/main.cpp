#include <CLI/CLI.hpp>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "tranca/api/server.hpp"
#include "tranca/service/log.hpp"
#include "tranca/service/upkeep/backup/backup.hpp"
#include "tranca/service/upkeep/backup/restore.hpp"
#include "tranca/service/upkeep/folder_owner.hpp"
#include "tranca/service/upkeep/gc.hpp"
#include "tranca/service/upkeep/verify.hpp"

namespace {

using tranca::service::BackupOrder;
using tranca::service::DataLayout;
using tranca::service::RestoreOrder;

struct Arguments {
  std::string data;
  std::optional<std::string> listen;
  std::optional<std::string> config;
  std::vector<std::string> settings;
  std::optional<int> keepDays;
  BackupOrder backup;
  RestoreOrder restore;
};

// Blocked before any thread starts, so that all inherit the mask and only sigwait() sees them.
sigset_t blockStopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  sigaddset(&signals, SIGINT);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

// The usual soft limit of 1,024 files is below the number of connections that the server accepts.
void allowManyOpenFiles() {
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

tranca::service::Configuration configurationOf(const Arguments& arguments) {
  tranca::service::SettingSources sources{arguments.config, tranca::service::processEnvironment(),
                                          arguments.settings};
  if (arguments.listen) sources.flags.push_back("listen=" + *arguments.listen);
  return tranca::service::Configuration::gather(sources);
}

void serve(const Arguments& arguments) {
  const auto configuration = configurationOf(arguments);
  tranca::service::requireNotRootOnAnothers(DataLayout(arguments.data));
  using tranca::service::LogLevel;
  using tranca::service::LogLine;
  tranca::service::startLog(configuration.logLevel);

  const sigset_t stopSignals = blockStopSignals();
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  allowManyOpenFiles();

  const tranca::SystemClock clock;
  const tranca::api::Server server(arguments.data, configuration, clock);
  std::cout << "listening on " << server.url() << '\n' << std::flush;
  LogLine(LogLevel::info, "started").text("version", TRANCA_VERSION).text("url", server.url()).write();
  int received = 0;
  sigwait(&stopSignals, &received);
  LogLine(LogLevel::info, "stopping").number("signal", received).write();
}

/// A script's unset variable gives an empty one.
std::string complaintAboutPath(const std::string& path) { return path.empty() ? "Name a folder." : ""; }

void addUpkeepCommands(CLI::App& app, Arguments& arguments) {
  const auto add = [&](const char* name, const char* summary) {
    CLI::App* command = app.add_subcommand(name, summary);
    command->add_option("--data", arguments.data, "The data folder")->type_name("DIR")->required();
    return command;
  };
  add("verify", "Check every hash, reference and rule, and name the versions that damage affects");
  add("gc", "Reclaim expired discarded work and abandoned uploads")
      ->add_option("--keep-days", arguments.keepDays,
                   "Give up all such work that is older, whatever was promised")
      ->type_name("N")
      ->check(CLI::Range(0, 1'000'000).description(""));
  CLI::App* backup = add("backup", "Add a snapshot to a backup folder, copying only what is new");
  backup->add_option("--to", arguments.backup.to, "The backup folder; created if missing")
      ->type_name("DEST")
      ->check(complaintAboutPath)
      ->required();
  backup->add_option("--keep", arguments.backup.kept, "How many snapshots to keep (7)")
      ->type_name("N")
      ->check(CLI::Range(1, 1'000'000).description(""));
  backup->add_flag("--recheck", arguments.backup.recheck,
                   "Read the earlier snapshots too, and replace what is damaged");
  CLI::App* restore = add("restore", "Fill a new data folder from a backup, and verify it");
  restore->add_option("--from", arguments.restore.from, "The backup folder")
      ->type_name("DEST")
      ->check(complaintAboutPath)
      ->required();
  restore->add_option("--snapshot", arguments.restore.snapshot, "Which snapshot, if not the newest")
      ->type_name("N");
  app.require_subcommand(0, 1);
  app.footer(
      "Without a subcommand, trancad serves. verify, gc and backup also work beside a running server.");
}

/// Returns whether all is well.
bool keepUp(const std::string& command, const Arguments& arguments) {
  namespace service = tranca::service;
  const tranca::SystemClock clock;
  if (command == "verify") return service::verify(DataLayout::existing(arguments.data), std::cout);
  if (command == "backup")
    return service::backUp(DataLayout::existing(arguments.data), arguments.backup, clock, std::cout);
  if (command == "restore") return service::restore(arguments.restore, arguments.data, std::cout);
  service::FolderOwner(arguments.data).become();
  service::GcOrder order;
  if (arguments.keepDays) order.keep = std::chrono::days{*arguments.keepDays};
  return service::collectGarbage(arguments.data, order, clock, std::cout);
}

int run(int argc, char** argv) {
  Arguments arguments;
  CLI::App app("The Tranca server: versions, locks and shared workspaces for design files.", "trancad");
  app.set_version_flag("--version", "trancad " TRANCA_VERSION);
  app.add_option("--data", arguments.data, "The data folder; created if missing")->type_name("DIR");
  app.add_option("--listen", arguments.listen, "Where to serve (127.0.0.1:7420); port 0 picks a free one")
      ->type_name("HOST:PORT");
  app.add_option("--config", arguments.config, "Settings, as in config/trancad.conf")->type_name("FILE");
  app.add_option("--set", arguments.settings, "One setting; overrides the file and the variable TRANCAD_KEY")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  addUpkeepCommands(app, arguments);
  try {
    app.parse(argc, argv);
    if (arguments.data.empty()) throw CLI::RequiredError("--data");
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  umask(S_IRWXG | S_IRWXO);
  for (const CLI::App* command : app.get_subcommands()) return keepUp(command->get_name(), arguments) ? 0 : 1;
  serve(arguments);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const std::exception& failure) {
    std::cerr << "trancad: " << failure.what() << '\n';
    return 1;
  }
}
