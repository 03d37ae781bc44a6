#pragma once

// The real trancad and tranca, for suites that link tranca_test_programs:
//
//   Site site;
//   const User ana = site.addMember("plant", "ana", "designer").clone("plant");
//   ana.write("bolt.step", "M8");
//   ana.ok({"add", "bolt.step"});
//   EXPECT_EQ(ana.run({"checkout", "nut.step"}).exitCode, 1);

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "support/files.hpp"
#include "support/process.hpp"
#include "support/temp_folder.hpp"

namespace tranca::test {

/// Where trancad and tranca were built.
std::filesystem::path programFolder();

/// trancad on a new data folder and a free port of the loopback interface.
class ServerProcess {
 public:
  /// Starts it, with `options` added to its command line.
  explicit ServerProcess(Arguments options = {});
  /// Stops it, and fails the test unless that goes cleanly: a sanitizer's report shows here.
  ~ServerProcess();

  /// Starts it again on the same data folder, on another port.
  void start(const Environment& environment = {});
  /// Ends it with SIGTERM.
  Outcome stop();
  /// Ends it with SIGKILL.
  void kill();

  pid_t pid() const { return process_.value().pid(); }
  const std::string& url() const { return url_; }
  std::filesystem::path data() const { return folder_ / "data"; }
  std::string adminToken() const;

 private:
  Outcome end(int signal);

  TempFolder folder_;
  Arguments options_;
  std::optional<Process> process_;
  std::string url_;
};

/// Someone who runs tranca in one folder, with a home of their own. Copies are cheap and share the home.
/// Threads may use one at the same time, though not while the server starts.
class User {
 public:
  /// TRANCA_TOKEN is `token` and TRANCA_URL follows the server. The folder is at first the home.
  User(const ServerProcess& server, const std::filesystem::path& home, const std::string& token);

  /// The same user in another folder, which is made if need be. A relative one starts at this one.
  User in(const std::filesystem::path& folder) const;
  /// The same user with an environment variable set, or unset if `value` is empty.
  User with(const std::string& variable, const std::string& value) const;
  /// Clones into `folder`, by default the project's name, and gives the same user there.
  User clone(const std::string& project, const std::filesystem::path& folder = {}) const;

  /// What run() would run, for a test that wants a Process or another program.
  Invocation invocation(const Arguments& arguments, std::string_view input = {}) const;
  Outcome run(const Arguments& arguments, std::string_view input = {}) const;
  /// Gives the standard output. Throws, with all that was printed, unless tranca exits 0.
  std::string ok(const Arguments& arguments, std::string_view input = {}) const;

  void write(const std::filesystem::path& file, std::string_view bytes) const;
  std::string read(const std::filesystem::path& file) const;

  const std::filesystem::path& folder() const { return folder_; }
  const std::filesystem::path& home() const { return home_; }
  const std::string& token() const { return environment_.at("TRANCA_TOKEN"); }

 private:
  const ServerProcess* server_;
  std::filesystem::path home_;
  std::filesystem::path folder_;
  Environment environment_;
};

/// A server and the people who use it. Accounts are made with `tranca admin`.
class Site {
 public:
  explicit Site(Arguments serverOptions = {});

  ServerProcess& server() { return server_; }
  const User& admin() const { return admin_; }

  User addUser(const std::string& name);
  void addProject(const std::string& name);
  /// Adds a new user to a project, and first the project unless this object has added it already.
  User addMember(const std::string& project, const std::string& name, const std::string& role = "designer");

 private:
  TempFolder homes_;
  ServerProcess server_;
  User admin_;
  std::set<std::string> projects_;
};

}  // namespace tranca::test
