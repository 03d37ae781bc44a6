#include "tranca/client/cli/run.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "tranca/client/cli/parser.hpp"
#include "tranca/client/output/problem.hpp"
#include "tranca/client/work/cooperation/refusals.hpp"

namespace tranca::client {
namespace {

void execute(const std::vector<std::string>& typed, Report& report) {
  const Invocation invocation = parseCommandLine(typed);
  if (invocation.command == nullptr) {
    static_cast<void>(std::fputs(invocation.text.c_str(), stdout));
    return;
  }
  report.setFormat(invocation.arguments.has("--json") ? Report::Format::json : Report::Format::text);
  Workbench bench(invocation.arguments.find("--project"), report);
  try {
    invocation.command->run(invocation.arguments, bench);
  } catch (const Failure& failure) {
    throw withOwnHolder(failure, bench);
  }
}

Failure currentFailure() {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure;
  } catch (const Error& error) {
    return {std::string(nameOf(error.code())), error.what(), "{}"};
  } catch (const Json::exception& error) {
    return {Fault::badAnswer,
            fmt::format(
                "The server's answer has an unknown form ({}). Check that tranca is as new as the server.",
                error.what())};
  } catch (const std::filesystem::filesystem_error& error) {
    return {Fault::io, fmt::format("Cannot use '{}': {}. Check the path and its permissions.",
                                   error.path1().string(), error.code().message())};
  } catch (const std::exception& error) {
    return {std::string(nameOf(ErrorCode::internal)),
            fmt::format("This is a fault of the program: {}.", error.what()), "{}"};
  }
}

}  // namespace

int run(const std::vector<std::string>& typed) {
  // A guess, for a command line that cannot be parsed.
  Report report(std::ranges::count(typed, "--json") > 0 ? Report::Format::json : Report::Format::text);
  try {
    execute(typed, report);
    return report.print() ? 0 : 1;
  } catch (const std::exception&) {
    const Failure failure = currentFailure();
    explain(failure, report);
    return failure.is(Fault::usage) ? 2 : 1;
  }
}

}  // namespace tranca::client
