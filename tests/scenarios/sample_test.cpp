#include <gmock/gmock.h>

#include <set>
#include <sstream>
#include <string>

#include "support/programs.hpp"

namespace tranca::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The indented lines under the line that starts with `heading`.
Arguments commandsUnder(const std::string& heading, const std::string& text) {
  std::istringstream lines(text.substr(text.find('\n' + heading) + 1));
  Arguments commands;
  std::string line;
  std::getline(lines, line);
  while (std::getline(lines, line) && line.starts_with("  ")) commands.push_back(line);
  return commands;
}

class Sample : public testing::Test {
 protected:
  /// Runs the script as ./dev run does, and gives what it printed.
  std::string create() {
    const Outcome outcome = run({TRANCA_SAMPLE_SCRIPT, site.server().url(), site.server().data()});
    EXPECT_EQ(outcome.exitCode, 0) << outcome;
    EXPECT_THAT(outcome.out, HasSubstr("Tranca is at " + site.server().url()));
    EXPECT_THAT(outcome.out, HasSubstr("Open the console at " + site.server().url()));
    EXPECT_EQ(outcome.err, "");
    return outcome.out;
  }

  /// Types the printed commands into one shell, as a newcomer would, and gives what they printed.
  std::string follow(const std::string& instructions) {
    const Arguments trials = commandsUnder("Then try", instructions);
    EXPECT_EQ(trials.size(), 3);
    std::string script;
    for (const Arguments& commands : {commandsUnder("Sign in", instructions), trials}) {
      for (const std::string& command : commands) script += command + " || exit\n";
    }
    const Outcome outcome = run({"/bin/bash", "-c", script});
    EXPECT_EQ(outcome.exitCode, 0) << script << outcome;
    return outcome.out;
  }

  std::filesystem::path sampleFolder() { return site.server().data() / "sample"; }

  User signedIn(const std::string& name) {
    const std::string line = readFile(sampleFolder() / (name + ".token"));
    return {site.server(), home / name, line.substr(0, line.find('\n'))};
  }

  Outcome run(const Arguments& words) {
    return Process({words, home.path(), {{"HOME", home.path()}, {"TRANCA_BIN", programFolder()}}}).wait();
  }

  Site site;
  TempFolder home;
};

TEST_F(Sample, ThePrintedCommandsShowTheAssemblyAndWhoWorksOnIt) {
  EXPECT_THAT(follow(create()),
              AllOf(HasSubstr("housing.step"), HasSubstr("bolt.step"), HasSubstr("ana"), HasSubstr("carla")));
  EXPECT_EQ(filesIn(home / "plant"),
            filesIn(std::filesystem::path(TRANCA_SAMPLE_SCRIPT).replace_filename("plant")));
}

TEST_F(Sample, TheFirstExampleOfTheReadmeGoesAsShown) {
  std::string script;
  for (const std::string& command : commandsUnder("Sign in", create())) script += command + " >/dev/null\n";
  const std::string readme =
      readFile(std::filesystem::path(TRANCA_SAMPLE_SCRIPT).parent_path().replace_filename("README.md"));
  std::istringstream lines(readme.substr(readme.find("```console\n") + 11));
  std::string shown;
  for (std::string line; std::getline(lines, line) && line != "```";) {
    line.starts_with("$ ") ? script += line.substr(2) + '\n' : shown += line + '\n';
  }
  const Outcome outcome = run({"/bin/bash", "-ec", script});
  EXPECT_EQ(outcome.exitCode, 0) << outcome;
  EXPECT_EQ(outcome.out, shown);
  EXPECT_EQ(outcome.err, "");
}

TEST_F(Sample, GoesAsItsReadmeSays) {
  create();
  const User bruno = signedIn("bruno").clone("plant");
  const Outcome refusal = bruno.run({"checkout", "gearbox.step"});
  EXPECT_EQ(refusal.exitCode, 1);
  EXPECT_THAT(refusal.err, HasSubstr("ana"));
  bruno.ok({"begin", "--in", "Mechanical"});
  bruno.ok({"checkout", "parts/housing.step"});

  signedIn("ana").in(sampleFolder() / "work/ana").ok({"commit", "-m", "Stronger shaft"});
  bruno.ok({"update"});
  EXPECT_THAT(bruno.read("parts/spindle.step"), HasSubstr("17.25"));
  const User carla = signedIn("carla").in(sampleFolder() / "work/carla");
  carla.ok({"update"});
  EXPECT_THAT(carla.read("parts/spindle.step"), HasSubstr("15.25"));
  EXPECT_THAT(carla.read("parts/casing.step"), HasSubstr("21.25"));
}

TEST_F(Sample, HasSomethingForEachViewOfTheConsole) {
  create();
  const User lead = signedIn("lead").in(sampleFolder() / "work/lead");
  EXPECT_THAT(lead.ok({"log", "parts/flange.step"}),
              AllOf(HasSubstr("lead"), HasSubstr("carla"), HasSubstr("ana")));
  EXPECT_THAT(lead.ok({"tree", "valve.step"}), testing::ContainsRegex("flange.step +version 2"));
  EXPECT_THAT(lead.ok({"stale"}), HasSubstr("meshes/flange.obj"));
  EXPECT_THAT(lead.ok({"find", "--attribute", "material=bronze"}),
              AllOf(HasSubstr("casing"), Not(HasSubstr("bolt"))));
  EXPECT_THAT(lead.ok({"inbox"}),
              AllOf(HasSubstr("tranca group permit t5 lend"), HasSubstr("You lent"), HasSubstr("granted")));
  EXPECT_THAT(lead.ok({"recover"}), HasSubstr("valve-body.step"));
  EXPECT_THAT(lead.ok({"log", "--project", "town"}), AllOf(HasSubstr("Survey"), HasSubstr("Market Way")));
  EXPECT_THAT(lead.ok({"locks", "--project", "town"}), AllOf(HasSubstr("ana"), HasSubstr("carla")));
  EXPECT_THAT(signedIn("carla").in(sampleFolder() / "work/carla-town").ok({"diff", "roads.gpkg", "--parent"}),
              HasSubstr("1 inserted"));
}

TEST_F(Sample, HasARoadNetworkWithALockedArea) {
  create();
  const User bruno = signedIn("bruno").clone("town");
  EXPECT_THAT(bruno.run({"checkout", "roads.gpkg", "--bbox", "1748200,5427200,1748600,5427600"}).err,
              HasSubstr("carla"));
  bruno.ok({"checkout", "roads.gpkg", "--bbox", "1748350,5426950,1748950,5427350"});
}

TEST_F(Sample, KeepsItsSecretsPrivateAndChangesNothingOnALaterRun) {
  using std::filesystem::perms;
  const std::string printed = create();
  std::set<std::string> secrets;
  for (const std::string name : {"lead", "ana", "bruno", "carla", "diego"}) {
    for (const char* kind : {".password", ".token"}) {
      const std::filesystem::path file = sampleFolder() / (name + kind);
      EXPECT_EQ(std::filesystem::status(file).permissions(), perms::owner_read | perms::owner_write) << file;
      const std::string secret = readFile(file);
      EXPECT_THAT(printed, Not(HasSubstr(secret.substr(0, 20))));
      EXPECT_TRUE(secrets.insert(secret).second) << file;
    }
  }

  const Files files = filesIn(sampleFolder());
  const Arguments listTransactions{"transactions", "--all", "--json", "--project", "plant"};
  const std::string transactions = site.admin().ok(listTransactions);
  site.server().stop();
  site.server().start();
  follow(create());
  EXPECT_EQ(filesIn(sampleFolder()), files);
  EXPECT_EQ(site.admin().ok(listTransactions), transactions);
}

TEST_F(Sample, IsNotAddedToAServerInUse) {
  site.addProject("bridge");
  const std::string printed = create();
  EXPECT_THAT(printed, HasSubstr("in use already"));
  EXPECT_THAT(follow(printed), AllOf(HasSubstr("bridge"), Not(HasSubstr("bruno"))));
  EXPECT_FALSE(std::filesystem::exists(sampleFolder()));
}

}  // namespace
}  // namespace tranca::test
