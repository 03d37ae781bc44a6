#pragma once

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

// The console blocks of the manual, which tests run.
namespace tranca::test {

/// A line `NAME$ COMMAND` of a console block, with the lines up to the next one.
struct ShownCommand {
  std::string user;
  std::string command;
  std::string output;
};

inline std::vector<ShownCommand> commandsShownIn(const std::string& document) {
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
inline std::string withoutTimes(std::string text) {
  constexpr std::size_t length = std::string_view("2027-01-15 08:00").size();
  for (auto end = text.find(" UTC", length); end != std::string::npos; end = text.find(" UTC", end + 1)) {
    text.replace(end - length, length, length, '-');
  }
  return text;
}

}  // namespace tranca::test
