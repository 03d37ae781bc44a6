#pragma once

#include <gmock/gmock.h>

#include <string>

#include "support/programs.hpp"

namespace tranca::test {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

/// Two folders of one project, in which gearbox.step uses parts/shaft.step, and that 4 of parts/bolt.step.
/// The files hold "gearbox 1", "shaft 1" and "bolt 1". They came in with t1, so the next transaction is t2.
class Gearbox : public testing::Test {
 protected:
  static constexpr const char* gearbox = "gearbox.step";
  static constexpr const char* shaft = "parts/shaft.step";
  static constexpr const char* bolt = "parts/bolt.step";

  Gearbox() : Gearbox(gearbox, shaft, bolt) {}
  Gearbox(const char* top, const char* middle, const char* leaf) {
    ana.write(top, "gearbox 1");
    ana.write(middle, "shaft 1");
    ana.write(leaf, "bolt 1");
    ana.ok({"add", "."});
    ana.ok({"use", top, middle});
    ana.ok({"use", middle, leaf, "--quantity", "4"});
    ana.ok({"commit", "-m", "First"});
    bruno.ok({"update"});
  }

  /// What a command that must exit with 1 says.
  static std::string refused(const User& user, const Arguments& arguments) {
    const Outcome outcome = user.run(arguments);
    EXPECT_EQ(outcome.exitCode, 1) << outcome;
    return outcome.err + outcome.out;
  }

  static bool writable(const User& user, const std::string& file) { return isWritable(user.folder() / file); }
  static bool has(const User& user, const std::string& file) { return exists(user.folder() / file); }

  /// Checks a file out alone, edits it and saves it.
  static void draft(const User& user, const std::string& file, const std::string& bytes,
                    const std::string& permits = "none") {
    user.ok({"checkout", file, "--self", "--permit", permits});
    user.write(file, bytes);
    user.ok({"save"});
  }

  static void publish(const User& user, const std::string& file, const std::string& bytes) {
    draft(user, file, bytes);
    user.ok({"commit", "-m", bytes});
  }

  /// Runs `script` in the user's shell, with the built tranca on its path and both streams as its output.
  static Invocation inShell(const User& user, const std::string& script) {
    Invocation invocation = user.invocation({});
    invocation.words = {"/bin/sh", "-c", "PATH=\"$0:$PATH\"; exec 2>&1; " + script, programFolder()};
    return invocation;
  }

  Site site;
  const User ana = site.addMember("gearbox", "ana", "lead").clone("gearbox");
  const User bruno = site.addMember("gearbox", "bruno").clone("gearbox");
};

}  // namespace tranca::test
