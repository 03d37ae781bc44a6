#include <gmock/gmock.h>

#include "support/programs.hpp"
#include "tranca/client/commands/commands.hpp"

namespace tranca::test {
namespace {

/// A shell, and a script for it that prints what the completion offers for the command line in $LINE.
struct ShellUnderTest {
  std::string name;
  std::string script;
};

void PrintTo(const ShellUnderTest& shell, std::ostream* stream) { *stream << shell.name; }

class Completion : public testing::TestWithParam<ShellUnderTest> {
 protected:
  Outcome complete(const std::string& line) const {
    return Process({{"/usr/bin/env", GetParam().name, "-c", GetParam().script},
                    home.path(),
                    {{"HOME", home.path()}, {"LINE", line}, {"TRANCA", programFolder() / "tranca"}}})
        .wait();
  }

  std::string offered(const std::string& line) const {
    const Outcome outcome = complete(line);
    EXPECT_EQ(outcome.err, "") << line;
    return outcome.out;
  }

  TempFolder home;
};

TEST_P(Completion, OffersTheCommandsAndOptionsOfTheTable) {
  using testing::AllOf, testing::HasSubstr, testing::Not;
  if (complete("tranca ").exitCode == 127) GTEST_SKIP() << GetParam().name << " is not installed";
  const std::string top = offered("tranca ");
  for (const client::Chapter& chapter : client::allCommands()) {
    for (const client::Command& command : chapter.commands)
      EXPECT_THAT(top, HasSubstr(std::string(command.name.substr(0, command.name.find(' ')))));
  }
  EXPECT_THAT(offered("tranca admin user "), AllOf(HasSubstr("password"), Not(HasSubstr("checkout"))));
  EXPECT_THAT(offered("tranca --json checkout status --"),
              AllOf(HasSubstr("--wait"), HasSubstr("--json"), Not(HasSubstr("--offline"))));
  EXPECT_THAT(offered("tranca group commit t2 --"), AllOf(HasSubstr("--rule"), HasSubstr("--message")));
  EXPECT_THAT(offered("tranca checkout "), Not(HasSubstr("clone")));
}

INSTANTIATE_TEST_SUITE_P(
    Shells, Completion,
    testing::Values(
        ShellUnderTest{"bash", R"sh(eval "$("$TRANCA" completion bash)"
            read -ra COMP_WORDS <<<"$LINE"; [[ $LINE == *' ' ]] && COMP_WORDS+=('')
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _tranca; echo "${COMPREPLY[@]}")sh"},
        // Zsh has its completion functions only in the line editor, so these stand in for them.
        ShellUnderTest{"zsh",
                       R"sh(compdef() { :; }; _files() { :; }; _describe() { print -rl -- ${${(P)2}%%:*}; }
            eval "$("$TRANCA" completion zsh)"
            words=("${(@s: :)LINE}"); CURRENT=$#words; PREFIX=$words[-1]; _tranca)sh"},
        ShellUnderTest{
            "fish", R"sh(function tranca; end; $TRANCA completion fish | source; complete -C "$LINE")sh"}));

}  // namespace
}  // namespace tranca::test
