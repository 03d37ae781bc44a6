#pragma once

#include <sys/types.h>

#include <filesystem>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tranca::test {

using Arguments = std::vector<std::string>;
using Environment = std::map<std::string, std::string>;

struct Invocation {
  /// The program's path, then its arguments. No shell reads them.
  Arguments words;
  std::filesystem::path folder;
  /// Beyond this the program inherits only PATH, TMPDIR and the sanitizers' options.
  Environment environment;
  std::string input;
};

struct Outcome {
  /// As a shell gives it: 128 plus the signal's number if one ended the program.
  int exitCode = 0;
  std::string out;
  std::string err;
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

/// A running program. It is killed when this object goes or the thread that made it ends, so that not
/// even a crashed test leaves one behind.
class Process {
 public:
  explicit Process(const Invocation& invocation);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Waits for a line of standard output that starts with `prefix`, and gives the rest of it. Throws if
  /// the program ends first.
  std::string awaitLine(std::string_view prefix);
  pid_t pid() const { return pid_; }
  void signal(int number);
  Outcome wait();

 private:
  /// A standard stream kept in memory. Unlike a pipe it never fills, so nobody has to drain it.
  class Stream {
   public:
    explicit Stream(std::string_view text = {});
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;
    ~Stream();

    int descriptor() const { return descriptor_; }
    std::string text() const;

   private:
    int descriptor_;
  };

  bool reap(int waitOptions);

  Stream in_;
  Stream out_;
  Stream err_;
  pid_t pid_ = 0;
  std::optional<int> exitCode_;
};

}  // namespace tranca::test
