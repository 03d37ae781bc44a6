#include <nlohmann/json.hpp>

#include <map>
#include <sstream>

#include "tranca/client/commands/commands.hpp"

namespace tranca::client {
namespace {

struct Candidate {
  std::string word;
  std::string_view help;
  bool takesValue = false;
};

/// What can follow one command.
struct Followers {
  std::vector<Candidate> commands;
  std::vector<Candidate> options;
};

/// By the words so far: "tranca", "tranca admin user".
using Completions = std::map<std::string, Followers>;

void addOptions(std::vector<Candidate>& options, const Parameter& parameter) {
  std::string synopsis(parameter.synopsis);
  std::erase_if(synopsis, [](char c) { return c == '[' || c == ']'; });
  if (!synopsis.starts_with('-')) return;
  const std::size_t space = synopsis.find(' ');
  std::istringstream names(synopsis.substr(0, space));
  for (std::string name; std::getline(names, name, ',');)
    options.push_back({name, parameter.help, space != std::string::npos});
}

Completions allCompletions() {
  Completions all;
  for (const Chapter& chapter : allCommands()) {
    for (const Command& command : chapter.commands) {
      const std::string name = "tranca " + std::string(command.name);
      const std::size_t space = name.rfind(' ');
      all[name.substr(0, space)].commands.push_back({name.substr(space + 1), command.summary});
      Followers& own = all[name];
      for (const Parameter& parameter : command.parameters) addOptions(own.options, parameter);
    }
  }
  all["tranca help"].commands = all["tranca"].commands;
  all["tranca"].commands.push_back({"help", "Show a command's options, with examples"});
  all["tranca completion"].commands = {{"bash", "Bash"}, {"fish", "fish"}, {"zsh", "Zsh"}};
  for (auto& [name, followers] : all) {
    for (const Parameter& common :
         {jsonFlag, projectOption, Parameter{"--help", "Show the options, with examples"}})
      addOptions(followers.options, common);
  }
  return all;
}

template <class Format>
std::string candidateWords(const std::vector<Candidate>& candidates, Format format) {
  std::string words;
  for (const Candidate& candidate : candidates) words += (words.empty() ? "" : " ") + format(candidate);
  return words;
}

/// A function for Bash or Zsh that sets `verbs` and `flags` for the words in $1, or fails.
template <class Format>
std::string followersFunction(const Completions& all, Format format) {
  std::string script = "_tranca_followers() {\n  case $1 in\n";
  for (const auto& [name, followers] : all) {
    script +=
        fmt::format("    '{}') verbs=({}); flags=({}) ;;\n", name, candidateWords(followers.commands, format),
                    candidateWords(followers.options, format));
  }
  return script + "    *) return 1 ;;\n  esac\n}\n";
}

std::string bashScript(const Completions& all) {
  return followersFunction(all, [](const Candidate& each) { return each.word; }) + R"(_tranca() {
  local name=tranca word verbs flags typed=${COMP_WORDS[COMP_CWORD]}
  _tranca_followers "$name"
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    _tranca_followers "$name $word" && name+=" $word"
  done
  [[ $typed == -* ]] && verbs=("${flags[@]}")
  COMPREPLY=()
  for word in "${verbs[@]}"; do
    [[ $word == "$typed"* ]] && COMPREPLY+=("$word")
  done
  return 0
}
complete -o default -F _tranca tranca
)";
}

std::string zshScript(const Completions& all) {
  const auto described = [](const Candidate& each) {
    return shellWord(fmt::format("{}:{}", each.word, each.help));
  };
  return "#compdef tranca\n" + followersFunction(all, described) + R"(_tranca() {
  local name=tranca word
  local -a verbs flags
  _tranca_followers "$name"
  for word in "${(@)words[2,CURRENT-1]}"; do
    _tranca_followers "$name $word" && name+=" $word"
  done
  if [[ $PREFIX == -* ]]; then
    _describe option flags
  elif (( $#verbs )); then
    _describe command verbs
  else
    _files
  fi
}
if [[ $funcstack[1] == _tranca ]]; then _tranca "$@"; else compdef _tranca tranca; fi
)";
}

std::string fishScript(const Completions& all) {
  std::string names;
  std::string rules;
  for (const auto& [name, followers] : all) {
    names += " '" + name + '\'';
    const std::string rule = fmt::format("complete -c tranca -n '__tranca_is \"{}\"'", name);
    for (const Candidate& each : followers.commands)
      rules += fmt::format("{} -f -a {} -d {}\n", rule, each.word, shellWord(each.help));
    for (const Candidate& each : followers.options) {
      const bool isLong = each.word.starts_with("--");
      rules += fmt::format("{} {} {}{} -d {}\n", rule, isLong ? "-l" : "-s", each.word.substr(isLong ? 2 : 1),
                           each.takesValue ? " -r" : "", shellWord(each.help));
    }
  }
  return "set -g __tranca_commands" + names + R"(
function __tranca_is
  set -l name tranca
  for word in (commandline -opc)[2..]
    contains -- "$name $word" $__tranca_commands; and set name "$name $word"
  end
  test "$name" = "$argv[1]"
end
)" + rules;
}

void printCompletion(const Arguments& given, Workbench& bench) {
  const std::map<std::string, std::string (*)(const Completions&)> shells{
      {"bash", bashScript}, {"fish", fishScript}, {"zsh", zshScript}};
  const auto shell = shells.find(given.text("SHELL"));
  if (shell == shells.end())
    fail(Fault::usage, "There is no completion for '{}'. Name bash, zsh or fish.", given.text("SHELL"));
  const std::string script = shell->second(allCompletions());
  std::istringstream lines(script);
  for (std::string line; std::getline(lines, line);) bench.report().line("{}", line);
  bench.report().answer({{"shell", shell->first}, {"script", script}});
}

}  // namespace

Commands completionCommands() {
  return {{"completion",
           "Print the script that completes commands and options in a shell",
           {{"SHELL", "bash, zsh or fish"}},
           {"completion bash > ~/.local/share/bash-completion/completions/tranca",
            "completion fish > ~/.config/fish/completions/tranca.fish"},
           printCompletion}};
}

}  // namespace tranca::client
