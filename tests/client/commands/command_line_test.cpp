#include <nlohmann/json.hpp>

#include <iomanip>
#include <sstream>

#include "client/gearbox.hpp"
#include "tranca/client/cli/parser.hpp"
#include "tranca/client/commands/commands.hpp"

namespace tranca::test {
namespace {

using CommandLine = Gearbox;

Arguments wordsOfExample(std::string_view example) {
  std::istringstream line{std::string(example.substr(0, std::min(example.find(" <"), example.find(" >"))))};
  Arguments words;
  for (std::string word; line >> std::quoted(word);) words.push_back(word);
  return words;
}

TEST(Help, EveryCommandHasExamplesThatParseAndIsInTheManual) {
  const std::string manual = readFile(TRANCA_DOCS "/commands.md");
  for (const client::Chapter& chapter : client::allCommands()) {
    for (const client::Command& command : chapter.commands) {
      const std::string help =
          client::parseCommandLine(wordsOfExample("help " + std::string(command.name))).text;
      EXPECT_THAT(help, HasSubstr("Examples:\n  tranca " + std::string(command.name)));
      if (command.run == nullptr) continue;
      EXPECT_TRUE(manual.find('`' + std::string(command.name)) != std::string::npos) << command.name;
      EXPECT_FALSE(command.examples.empty()) << command.name;
      for (const std::string_view example : command.examples) {
        EXPECT_EQ(client::parseCommandLine(wordsOfExample(example)).command, &command) << example;
      }
    }
  }
}

TEST_F(CommandLine, WrongUsageExitsWithTwoAndChangesNothing) {
  const std::vector<Arguments> lines{{"frobnicate"},
                                     {"checkin"},
                                     {"admin", "user"},
                                     {"status", "--loud"},
                                     {"checkout", bolt, "--permit", "steal"},
                                     {"checkout", bolt, "--timeout", "5"},
                                     {"use", gearbox, bolt, "--quantity", "0"},
                                     {"borrow", bolt, "--for", "soon"},
                                     {"login", "example"},
                                     {"recover", "--to", "x"},
                                     {"completion", "csh"},
                                     {"attach", "mine"},
                                     {"permit", ""}};
  for (const Arguments& line : lines) EXPECT_EQ(ana.run(line).exitCode, 2) << line.front();
  EXPECT_EQ(ana.ok({"transactions"}), "No transactions.\n");
  EXPECT_EQ(ana.ok({"help", "checkout"}), ana.ok({"checkout", "--help"}));
}

TEST_F(CommandLine, JsonIsOneObjectOnSuccessAndOnFailure) {
  ana.write("key.step", "key");
  const std::vector<std::pair<Arguments, const char*>> lines{
      {{"whoami"}, "name"},
      {{"begin"}, "id"},
      {{"add", "key.step"}, "items"},
      {{"checkout", bolt}, "items"},
      {{"use", bolt, "key.step"}, "components"},
      {{"mv", "key.step", "pin.step"}, "items"},
      {{"save"}, "items"},
      {{"status"}, "transaction"},
      {{"permit", "all"}, "permits"},
      {{"freeze", bolt}, "version"},
      {{"link", bolt, shaft}, "id"},
      {{"stale"}, "items"},
      {{"tree", gearbox}, "nodes"},
      {{"where-used", bolt}, "items"},
      {{"locks"}, "items"},
      {{"release", bolt}, "id"},
      {{"checkin", "-m", "Key"}, "commit"},
      {{"log"}, "items"},
      {{"update"}, "items"},
      {{"rm", gearbox}, "items"},
      {{"abort"}, "state"},
      {{"recover"}, "items"},
      {{"group", "begin"}, "id"},
      {{"group", "list"}, "items"},
      {{"group", "add", "t3", "bruno"}, "members"},
      {{"group", "remove", "t3", "bruno"}, "members"},
      {{"group", "checkin", "t3", "-m", "None"}, "commit"},
      {{"group", "abort", "t3"}, "state"},
      {{"checkout", "absent"}, "code"},
      {{"checkout"}, "code"}};
  for (auto [line, field] : lines) {
    line.emplace_back("--json");
    const Outcome outcome = ana.run(line);
    EXPECT_TRUE(nlohmann::json::parse(outcome.out, nullptr, false).contains(field))
        << line.front() << outcome;
  }
}

TEST_F(CommandLine, TheClientsOwnProblemsHaveTheTitleAndStatusOfTheServers) {
  const auto headOf = [&](const User& user, Arguments line) {
    line.emplace_back("--json");
    const auto problem = nlohmann::json::parse(user.run(line).out);
    return std::pair(problem.at("title").get<std::string>(), problem.value("status", 0));
  };
  EXPECT_EQ(headOf(ana, {"checkout", "absent"}), headOf(ana, {"attach", "t99"}));
  EXPECT_THAT(headOf(ana, {"checkout", "absent"}), testing::Pair("Not found", 404));
  EXPECT_THAT(headOf(ana, {"add", ".."}), testing::Pair("Invalid path", 400));
  EXPECT_THAT(headOf(ana, {"abort"}), testing::Pair("Not active", 409));
  EXPECT_THAT(headOf(ana.in(".."), {"status"}), testing::Pair("No working folder", 0));
}

TEST_F(CommandLine, OthersTextCannotDriveTheTerminal) {
  ana.write(bolt, "bolt 2");
  ana.ok({"commit", "-m", "a\x1b[2Jb\nc"});
  EXPECT_THAT(bruno.ok({"log"}), HasSubstr("a\uFFFD[2Jb c\n"));
}

TEST_F(CommandLine, AProjectCanBeReadWithoutAFolder) {
  const User outside = ana.in(ana.home());
  EXPECT_THAT(outside.ok({"tree", gearbox, "--project", "gearbox"}), HasSubstr(bolt));
  EXPECT_THAT(outside.with("TRANCA_PROJECT", "gearbox").ok({"log"}), HasSubstr("First"));
  EXPECT_EQ(outside.run({"log"}).exitCode, 2);
  EXPECT_THAT(refused(outside, {"status"}), HasSubstr("not in a working folder"));
}

TEST_F(CommandLine, ALoginIsKeptUntilLogoutRevokesIt) {
  const User stored = ana.with("TRANCA_TOKEN", "").with("TRANCA_URL", "");
  const Arguments login{"login", site.server().url(), "--user", "ana", "--password-stdin"};
  EXPECT_THAT(refused(stored, {"whoami"}), HasSubstr("tranca login"));
  ana.ok({"admin", "user", "password", "ana", "--password-stdin"}, "a long secret\n");
  EXPECT_EQ(stored.run(login, "wrong\n").exitCode, 1);
  stored.ok(login, "a long secret\n");
  EXPECT_THAT(stored.ok({"whoami"}), HasSubstr("as ana"));
  stored.ok({"logout"});
  refused(stored, {"whoami"});
  EXPECT_THAT(ana.ok({"admin", "token", "list", "ana"}), Not(HasSubstr("tranca login")));
  EXPECT_THAT(stored.ok({"login", site.server().url(), "--token-stdin"}, bruno.token()),
              HasSubstr("as bruno"));
}

TEST_F(CommandLine, ARemovedMemberKeepsTheFiles) {
  site.admin().ok({"admin", "member", "remove", "gearbox", "bruno"});
  EXPECT_THAT(site.admin().ok({"admin", "member", "list", "gearbox"}), Not(HasSubstr("bruno")));
  refused(bruno, {"update"});
  EXPECT_EQ(bruno.read(bolt), "bolt 1");
}

}  // namespace
}  // namespace tranca::test
