#include "tranca/client/cli/parser.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <map>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

// CLI11 reads "[a,b]" as a list, gives "++" and "%%" meanings of its own, and in a subcommand honours "--"
// only in some places. All are possible file names, so such words pass through it behind this mark.
constexpr char literalMark = '\x01';

/// Last word first, as CLI11 wants them.
std::vector<std::string> markLiterals(const std::vector<std::string>& typed) {
  std::vector<std::string> marked;
  bool afterDashes = false;
  for (const std::string& word : typed) {
    if (word == "--" && !afterDashes) {
      afterDashes = true;
      continue;
    }
    const bool special =
        word.starts_with('[') || word.starts_with(literalMark) || word == "++" || word == "%%";
    marked.push_back(afterDashes || special ? literalMark + word : word);
  }
  std::ranges::reverse(marked);
  return marked;
}

std::vector<std::string> unmarkLiterals(std::vector<std::string> values) {
  for (std::string& value : values) {
    if (value.starts_with(literalMark)) value.erase(0, 1);
  }
  return values;
}

void declareParameter(CLI::App& app, const Parameter& parameter) {
  std::string synopsis(parameter.synopsis);
  const bool required = !synopsis.starts_with('[');
  const bool repeats = synopsis.find("...") != std::string::npos;
  std::erase_if(synopsis, [](char c) { return c == '[' || c == ']' || c == '.'; });
  const std::size_t space = synopsis.find(' ');
  const bool positional = !synopsis.starts_with('-');
  const std::string help(parameter.help);
  if (!positional && space == std::string::npos) {
    app.add_flag(synopsis, help)->disable_flag_override();
    return;
  }
  CLI::Option* option =
      app.add_option(synopsis.substr(0, space), CLI::callback_t(), help)->required(required);
  if (!positional) option->type_name(synopsis.substr(space + 1));
  if (repeats) option->expected(1, -1)->allow_extra_args(positional)->take_all();
}

std::string examplesText(const std::vector<std::string_view>& examples) {
  std::string text = examples.empty() ? "" : "Examples:";
  for (const std::string_view example : examples) text += fmt::format("\n  tranca {}", example);
  return text;
}

/// A command that only has others under it shows the first example of each.
std::vector<std::string_view> examplesOf(const Command& command) {
  if (!command.examples.empty()) return command.examples;
  std::vector<std::string_view> examples;
  const std::string prefix = std::string(command.name) + ' ';
  for (const Chapter& chapter : allCommands()) {
    for (const Command& under : chapter.commands) {
      if (under.name.starts_with(prefix) && !under.examples.empty())
        examples.push_back(under.examples.front());
    }
  }
  return examples;
}

class Parser {
 public:
  /// Declaring every command would cost each run some milliseconds, so `first`, if it names one, limits them.
  explicit Parser(std::string_view first)
      : root_("Tranca: versions and locks for design files, shared by teams.", "tranca") {
    root_.set_version_flag("-V,--version", "tranca " TRANCA_VERSION);
    root_.require_subcommand(0, 1);
    root_.footer(examplesText(
        {"clone gearbox work", "checkout shaft.step", "checkin -m \"Longer keyway\"", "help checkout"}));
    declareCommon(root_);
    declareUnder(first);
    if (apps_.empty()) declareUnder(std::nullopt);
  }

  Invocation parse(std::vector<std::string> marked) {
    try {
      root_.parse(marked);
    } catch (const CLI::CallForVersion& version) {
      return {.text = version.what() + std::string("\n")};
    } catch (const CLI::CallForHelp&) {
      return {.text = chosen().back()->help(callerOf(*chosen().back()))};
    } catch (const CLI::ParseError& error) {
      reject(error.what());
    }
    Invocation invocation{commands_[chosen().back()]};
    if (invocation.command == nullptr || invocation.command->run == nullptr) reject("A command is missing");
    for (const CLI::App* app : chosen()) {
      for (const CLI::Option* option : app->get_options()) {
        if (option->count() > 0)
          invocation.arguments.set(option->get_name(), unmarkLiterals(option->results()));
      }
    }
    return invocation;
  }

 private:
  static void declareCommon(CLI::App& app) {
    declareParameter(app, jsonFlag);
    declareParameter(app, projectOption);
  }

  void declareUnder(std::optional<std::string_view> top) {
    for (const Chapter& chapter : allCommands()) {
      for (const Command& command : chapter.commands) {
        if (!top || command.name.substr(0, command.name.find(' ')) == *top) declare(command, chapter.title);
      }
    }
  }

  void declare(const Command& command, std::string_view chapter) {
    const std::size_t space = command.name.rfind(' ');
    const bool top = space == std::string_view::npos;
    CLI::App* parent = top ? &root_ : apps_.at(command.name.substr(0, space));
    CLI::App* app =
        parent->add_subcommand(std::string(command.name.substr(space + 1)), std::string(command.summary));
    app->group(top ? std::string(chapter) : "Commands")->footer(examplesText(examplesOf(command)));
    for (const Parameter& parameter : command.parameters) declareParameter(*app, parameter);
    declareCommon(*app);
    apps_[command.name] = app;
    commands_[app] = &command;
  }

  /// The program, then each command that was named.
  std::vector<const CLI::App*> chosen() const {
    std::vector<const CLI::App*> apps{&root_};
    while (!apps.back()->get_subcommands().empty()) apps.push_back(apps.back()->get_subcommands().front());
    return apps;
  }

  /// The words before a command's own name.
  static std::string callerOf(const CLI::App& app) {
    return app.get_parent() == nullptr ? "" : fullNameOf(*app.get_parent());
  }
  static std::string fullNameOf(const CLI::App& app) {
    return app.get_parent() == nullptr ? app.get_name() : callerOf(app) + ' ' + app.get_name();
  }

  [[noreturn]] void reject(std::string cause) const {
    std::erase(cause, literalMark);
    fail(Fault::usage, "{}. See '{} --help'.", cause, fullNameOf(*chosen().back()));
  }

  CLI::App root_;
  std::map<std::string_view, CLI::App*> apps_;
  std::map<const CLI::App*, const Command*> commands_;
};

}  // namespace

Invocation parseCommandLine(const std::vector<std::string>& typed) {
  std::vector<std::string> line = typed;
  if (line.empty() || line.front() == "help") {
    if (!line.empty()) line.erase(line.begin());
    line.emplace_back("--help");
  }
  return Parser(line.front()).parse(markLiterals(line));
}

}  // namespace tranca::client
