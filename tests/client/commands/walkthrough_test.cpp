#include <sstream>

#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

/// A line `NAME$ COMMAND` of a console block, with the lines up to the next one.
struct ShownCommand {
  std::string user;
  std::string command;
  std::string output;
};

std::vector<ShownCommand> commandsShownIn(const std::string& document) {
  std::vector<ShownCommand> shown;
  std::istringstream lines(document);
  bool inBlock = false;
  for (std::string line; std::getline(lines, line);) {
    const std::size_t prompt = line.find("$ ");
    if (line.starts_with("```")) {
      inBlock = line == "```console";
    } else if (inBlock && prompt != std::string::npos && prompt < line.find(' ')) {
      shown.push_back({line.substr(0, prompt), line.substr(prompt + 2)});
    } else if (inBlock) {
      shown.at(shown.size() - 1).output += line + '\n';
    }
  }
  return shown;
}

/// Blanks each time such as "2027-01-15 08:00 UTC": all else must be as shown.
std::string withoutTimes(std::string text) {
  constexpr std::size_t length = std::string_view("2027-01-15 08:00").size();
  for (auto end = text.find(" UTC", length); end != std::string::npos; end = text.find(" UTC", end + 1)) {
    text.replace(end - length, length, length, '-');
  }
  return text;
}

/// The manual edits files with echo, which would make a STEP file unreadable.
class Walkthrough : public Gearbox {
 protected:
  Walkthrough() : Gearbox("gearbox.scad", "parts/shaft.scad", "parts/bolt.scad") {}
};

TEST_F(Walkthrough, CooperationGoesAsTheManualShows) {
  const std::map<std::string, User> users{{"ana", ana}, {"bruno", bruno}};
  const auto shown = commandsShownIn(readFile(TRANCA_DOCS "/cooperation.md"));
  ASSERT_GT(shown.size(), 20U);
  for (const auto& [user, command, output] : shown) {
    const Outcome outcome = Process(inShell(users.at(user), command)).wait();
    EXPECT_EQ(withoutTimes(outcome.out), withoutTimes(output)) << user << "$ " << command;
    EXPECT_EQ(outcome.exitCode, output.find("tranca: ") == std::string::npos ? 0 : 1) << command;
  }
}

}  // namespace
}  // namespace tranca::test
