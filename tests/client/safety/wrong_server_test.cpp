#include <algorithm>

#include "client/gearbox.hpp"
#include "client/mock_server.hpp"

namespace tranca::test {
namespace {

class WrongServer : public Gearbox {
 protected:
  /// Runs a command against a server whose answers have `to` wherever the real one's have `from`.
  Outcome runMisled(const User& user, const Arguments& command, const std::string& from,
                    const std::string& to) {
    const MockServer mock(site.server().url(), [&](MockServer::Exchange& exchange) {
      std::string& text = exchange.answer;
      for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    });
    return user.with("TRANCA_URL", mock.url()).run(command);
  }

  // As JSON: escape, bell, carriage return, backspace, delete, the C1 escape, and right-to-left override.
  const std::string controls = R"(\u001b]0;x\u0007\r\b\u007f\u009b2J\u202e)";

  static bool isHarmless(const Outcome& outcome) {
    const std::string text = outcome.out + outcome.err;
    return std::ranges::none_of(text, [](unsigned char c) { return (c < ' ' && c != '\n') || c == 0x7f; }) &&
           text.find("\xc2\x9b") == std::string::npos &&
           text.find(std::string("\xe2\x80") + '\xae') == std::string::npos;
  }
};

TEST_F(WrongServer, CannotMakeTheClientWriteOutsideTheFolder) {
  ana.write("key.step", "key");
  ana.ok({"add", "key.step"});
  ana.ok({"commit", "-m", "Key"});
  const User outside = bruno.in("../outside");
  outside.write("kept", "kept");
  std::filesystem::create_directory_symlink(outside.folder(), bruno.folder() / "link");
  std::filesystem::create_symlink(outside.folder() / "kept", bruno.folder() / "file-link");
  const Files before = filesIn(bruno.home());
  const std::vector<std::string> paths{"../out",
                                       "parts/../../out",
                                       outside.folder() / "kept",
                                       R"(..\\out)",
                                       "",
                                       ".",
                                       R"(a\u0000/../../out)",
                                       ".tranca/state",
                                       "parts/.TRANCA/state",
                                       "link/kept",
                                       "link/new/out",
                                       "file-link"};
  for (const std::string& path : paths) {
    // A new file, and then one that moves.
    for (const std::string file : {"key.step", gearbox}) {
      const Outcome outcome = runMisled(bruno, {"update"}, '"' + file + '"', '"' + path + '"');
      EXPECT_EQ(outcome.exitCode, 1) << path << outcome;
      std::filesystem::remove(bruno.folder() / "key.step");
      EXPECT_EQ(filesIn(bruno.home()), before) << path;
    }
  }
  // An object's id names its download.
  EXPECT_THAT(runMisled(bruno, {"update"}, R"("o4")", R"("../../../out")").err,
              HasSubstr("as an object's id"));
  EXPECT_EQ(filesIn(bruno.home()), before);
  bruno.ok({"update"});
}

TEST_F(WrongServer, CannotPassOffOtherBytes) {
  publish(ana, bolt, "bolt 2");
  EXPECT_THAT(runMisled(bruno, {"update"}, "\nbolt 2", "\nbolt X").err, HasSubstr("do not have its hash"));
  EXPECT_EQ(bruno.read(bolt), "bolt 1");
}

TEST_F(WrongServer, CannotPutControlCharactersOnTheTerminal) {
  draft(ana, bolt, "bolt 2");
  refused(bruno, {"copy", bolt});
  const std::vector<std::pair<Arguments, std::string>> commands{
      {{"whoami"}, "name"},
      {{"log"}, "message"},
      {{"log", bolt}, "author"},
      {{"locks"}, "owner"},
      {{"transactions"}, "title"},
      {{"tree", gearbox}, "path"},
      {{"where-used", bolt}, "path"},
      {{"update"}, "path"},
      {{"watch", "--after", "0", "--count", "3"}, "actor"},
      {{"checkout", bolt}, "detail"},
      {{"admin", "project", "list"}, "name"}};
  for (auto [command, field] : commands) {
    const std::string start = '"' + field + "\":\"";
    const Outcome text = runMisled(bruno, command, start, start + controls);
    EXPECT_TRUE(isHarmless(text)) << command.front() << text;
    EXPECT_THAT(text.out + text.err, HasSubstr("]0;x")) << command.front();
    command.emplace_back("--json");
    EXPECT_TRUE(isHarmless(runMisled(bruno, command, start, start + controls))) << command.front();
  }
  const Outcome status = runMisled(ana, {"status"}, "bruno", controls);
  EXPECT_TRUE(isHarmless(status) && status.out.find("]0;x") != std::string::npos) << status;
  EXPECT_TRUE(isHarmless(runMisled(ana, {"whoami"}, "ana", "\x1b[2J\x9b")));
}

TEST_F(WrongServer, CannotAddALoginForAnother) {
  ana.ok({"admin", "user", "password", "ana", "--password-stdin"}, "a long secret\n");
  const MockServer mock(site.server().url(), [&](MockServer::Exchange& exchange) {
    const std::string start = R"("id":")";
    if (exchange.target.ends_with("/login"))
      exchange.answer.insert(exchange.answer.find(start) + start.size(),
                             "1\\n" + site.server().url() + " token ");
  });
  EXPECT_THAT(ana.run({"login", mock.url(), "--user", "ana", "--password-stdin"}, "a long secret\n").err,
              HasSubstr("nothing was stored"));
}

}  // namespace
}  // namespace tranca::test
