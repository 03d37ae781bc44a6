#include <CLI/CLI.hpp>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "tranca/api/server.hpp"

namespace {

struct Arguments {
  std::string data;
  std::optional<std::string> listen;
  std::optional<std::string> config;
  std::vector<std::string> settings;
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

  const sigset_t stopSignals = blockStopSignals();
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  allowManyOpenFiles();
  umask(S_IRWXG | S_IRWXO);

  const tranca::SystemClock clock;
  const tranca::api::Server server(arguments.data, configuration, clock);
  std::cout << "listening on " << server.url() << '\n' << std::flush;
  int received = 0;
  sigwait(&stopSignals, &received);
}

int run(int argc, char** argv) {
  Arguments arguments;
  CLI::App app("The Tranca server: versions, locks and shared workspaces for design files.", "trancad");
  app.set_version_flag("--version", "trancad " TRANCA_VERSION);
  app.add_option("--data", arguments.data, "The data folder; created if missing")
      ->type_name("DIR")
      ->required();
  app.add_option("--listen", arguments.listen, "Where to serve (127.0.0.1:7420); port 0 picks a free one")
      ->type_name("HOST:PORT");
  app.add_option("--config", arguments.config, "Settings, as in config/trancad.conf")->type_name("FILE");
  app.add_option("--set", arguments.settings, "One setting; overrides the file and the variable TRANCAD_KEY")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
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
