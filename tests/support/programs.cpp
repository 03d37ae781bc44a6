#include "support/programs.hpp"

#include <gtest/gtest.h>

#include <csignal>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace tranca::test {
namespace {

std::string firstLine(const std::string& text) { return text.substr(0, text.find('\n')); }

}  // namespace

std::filesystem::path programFolder() { return TRANCA_PROGRAM_FOLDER; }

ServerProcess::ServerProcess(Arguments options) : options_(std::move(options)) { start(); }

ServerProcess::~ServerProcess() {
  if (!process_) return;
  const Outcome outcome = stop();
  EXPECT_EQ(outcome.exitCode, 0) << "trancad did not stop cleanly: " << outcome;
}

void ServerProcess::start(const Environment& environment) {
  if (process_) throw std::logic_error("the server is running already");
  Arguments words{programFolder() / "trancad", "--data", data(), "--listen", "127.0.0.1:0"};
  words.insert(words.end(), options_.begin(), options_.end());
  process_.emplace(Invocation{.words = words, .folder = folder_.path(), .environment = environment});
  url_ = process_->awaitLine("listening on ");
}

Outcome ServerProcess::stop() { return end(SIGTERM); }

void ServerProcess::kill() {
  const Outcome outcome = end(SIGKILL);
  EXPECT_EQ(outcome.exitCode, 128 + SIGKILL) << "trancad had ended by itself: " << outcome;
}

Outcome ServerProcess::end(int signal) {
  process_.value().signal(signal);
  Outcome outcome = process_->wait();
  process_.reset();
  return outcome;
}

std::string ServerProcess::adminToken() const { return firstLine(readFile(data() / "admin.token")); }

User::User(const ServerProcess& server, const std::filesystem::path& home, const std::string& token)
    : server_(&server),
      home_(home),
      folder_(home),
      environment_{{"HOME", home}, {"XDG_CONFIG_HOME", home / ".config"}, {"TRANCA_TOKEN", token}} {
  std::filesystem::create_directories(home);
}

User User::in(const std::filesystem::path& folder) const {
  User user = *this;
  user.folder_ = (folder_ / folder).lexically_normal();
  std::filesystem::create_directories(user.folder_);
  return user;
}

User User::with(const std::string& variable, const std::string& value) const {
  User user = *this;
  user.environment_[variable] = value;
  return user;
}

User User::clone(const std::string& project, const std::filesystem::path& folder) const {
  const std::string target = folder.empty() ? project : folder.string();
  ok({"clone", project, target});
  return in(target);
}

Invocation User::invocation(const Arguments& arguments, std::string_view input) const {
  Invocation invocation{{programFolder() / "tranca"}, folder_, environment_, std::string(input)};
  invocation.words.insert(invocation.words.end(), arguments.begin(), arguments.end());
  invocation.environment.emplace("TRANCA_URL", server_->url());
  std::erase_if(invocation.environment, [](const auto& variable) { return variable.second.empty(); });
  return invocation;
}

Outcome User::run(const Arguments& arguments, std::string_view input) const {
  return Process(invocation(arguments, input)).wait();
}

std::string User::ok(const Arguments& arguments, std::string_view input) const {
  const Outcome outcome = run(arguments, input);
  if (outcome.exitCode == 0) return outcome.out;
  std::ostringstream message;
  message << "tranca";
  for (const std::string& argument : arguments) message << ' ' << argument;
  message << "\nin " << folder_.string() << " failed with " << outcome;
  throw std::runtime_error(message.str());
}

void User::write(const std::filesystem::path& file, std::string_view bytes) const {
  writeFile(folder_ / file, bytes);
}

std::string User::read(const std::filesystem::path& file) const { return readFile(folder_ / file); }

Site::Site(Arguments serverOptions)
    : server_(std::move(serverOptions)), admin_(server_, homes_ / "admin", server_.adminToken()) {}

User Site::addUser(const std::string& name) {
  admin_.ok({"admin", "user", "add", name});
  return {server_, homes_ / name, firstLine(admin_.ok({"admin", "token", "add", name}))};
}

void Site::addProject(const std::string& name) {
  admin_.ok({"admin", "project", "add", name});
  projects_.insert(name);
}

User Site::addMember(const std::string& project, const std::string& name, const std::string& role) {
  if (!projects_.contains(project)) addProject(project);
  User user = addUser(name);
  admin_.ok({"admin", "member", "set", project, name, role});
  return user;
}

}  // namespace tranca::test
