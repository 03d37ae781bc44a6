#include "support/process.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <ostream>
#include <stdexcept>
#include <system_error>

namespace tranca::test {
namespace {

constexpr int cannotExecute = 127;
constexpr int signalBase = 128;
constexpr useconds_t pollMicroseconds = 2000;

template <class Result>
Result checked(Result result, const char* call) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), call);
  return result;
}

Arguments assignmentsOf(Environment environment) {
  for (const char* name : {"PATH", "TMPDIR", "ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS"}) {
    if (const char* value = std::getenv(name)) environment.emplace(name, value);
  }
  Arguments assignments;
  for (const auto& [name, value] : environment) assignments.emplace_back(name).append("=").append(value);
  return assignments;
}

std::vector<char*> pointersTo(Arguments& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "exit code " << outcome.exitCode << "\nstdout:\n"
                << outcome.out << "stderr:\n"
                << outcome.err;
}

Process::Stream::Stream(std::string_view text)
    : descriptor_(checked(::memfd_create("stream", MFD_CLOEXEC), "memfd_create")) {
  checked(::pwrite(descriptor_, text.data(), text.size(), 0), "pwrite");
  // Or a program's children, which share the stream, could overwrite each other.
  checked(::fcntl(descriptor_, F_SETFL, O_APPEND), "fcntl");
}

Process::Stream::~Stream() { ::close(descriptor_); }

std::string Process::Stream::text() const {
  std::string text;
  char buffer[16384];
  while (const ssize_t size = ::pread(descriptor_, buffer, sizeof buffer, static_cast<off_t>(text.size()))) {
    text.append(buffer, static_cast<std::size_t>(checked(size, "pread")));
  }
  return text;
}

Process::Process(const Invocation& invocation) : in_(invocation.input) {
  if (!std::filesystem::is_directory(invocation.folder)) {
    throw std::runtime_error("there is no folder " + invocation.folder.string() + " to run in");
  }
  Arguments words = invocation.words;
  Arguments assignments = assignmentsOf(invocation.environment);
  const std::vector<char*> argv = pointersTo(words);
  const std::vector<char*> envp = pointersTo(assignments);
  checked(::access(argv.front(), X_OK), argv.front());

  pid_ = checked(::fork(), "fork");
  if (pid_ != 0) return;
  // Other threads may hold the allocator's lock, so the child makes only system calls.
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  ::dup2(in_.descriptor(), STDIN_FILENO);
  ::dup2(out_.descriptor(), STDOUT_FILENO);
  ::dup2(err_.descriptor(), STDERR_FILENO);
  if (::chdir(invocation.folder.c_str()) == 0) ::execve(argv.front(), argv.data(), envp.data());
  ::_exit(cannotExecute);
}

Process::~Process() {
  if (exitCode_) return;
  ::kill(pid_, SIGKILL);
  ::waitpid(pid_, nullptr, 0);
}

std::string Process::awaitLine(std::string_view prefix) {
  const std::string mark = "\n" + std::string(prefix);
  for (;; ::usleep(pollMicroseconds)) {
    const bool ended = reap(WNOHANG);
    const std::string text = "\n" + out_.text();
    if (const auto found = text.find(mark); found != std::string::npos) {
      const auto start = found + mark.size();
      if (const auto end = text.find('\n', start); end != std::string::npos) {
        return text.substr(start, end - start);
      }
    }
    if (ended) throw std::runtime_error("the program ended without printing" + mark + "\n" + err_.text());
  }
}

void Process::signal(int number) {
  if (!exitCode_) checked(::kill(pid_, number), "kill");
}

Outcome Process::wait() {
  reap(0);
  return {*exitCode_, out_.text(), err_.text()};
}

bool Process::reap(int waitOptions) {
  int status = 0;
  if (!exitCode_ && checked(::waitpid(pid_, &status, waitOptions), "waitpid") != 0) {
    exitCode_ = WIFEXITED(status) ? WEXITSTATUS(status) : signalBase + WTERMSIG(status);
  }
  return exitCode_.has_value();
}

}  // namespace tranca::test
