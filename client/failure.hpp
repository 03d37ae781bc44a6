#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <string_view>

#include "tranca/model/error.hpp"
#include "tranca/model/names.hpp"

namespace tranca::client {

/// What goes wrong on this side of the wire. The refusals that the API knows are ErrorCode.
enum class Fault {
  usage,
  unreachable,
  untrusted,
  badAnswer,
  io,
  noWorkingFolder,
  badState,
  localChanges,
  notGranted
};
constexpr auto namesOf(Fault /*tag*/) {
  return words("usage", "unreachable", "untrusted", "bad_answer", "io_error", "no_working_folder",
               "bad_state", "local_changes", "not_granted");
}

/// A failure of the client or a refusal by the server. `what()` gives the cause, then the next step.
class Failure : public std::runtime_error {
 public:
  Failure(Fault fault, const std::string& detail) : std::runtime_error(detail), code_(nameOf(fault)) {}
  /// `problem` is the text of a JSON object whose fields go into the problem that --json prints.
  Failure(std::string code, const std::string& detail, std::string problem)
      : std::runtime_error(detail), code_(std::move(code)), problem_(std::move(problem)) {}

  const std::string& code() const { return code_; }
  bool is(Fault fault) const { return code_ == nameOf(fault); }
  bool is(ErrorCode code) const { return code_ == nameOf(code); }
  /// Whether the same request may succeed a moment later.
  bool mayPass() const {
    return is(Fault::unreachable) || is(ErrorCode::overloaded) || is(ErrorCode::rateLimited);
  }
  const std::string& problem() const { return problem_; }

  /// A next step that only the command in progress can know. Empty if there is none.
  const std::string& hint() const { return hint_; }
  void setHint(std::string hint) { hint_ = std::move(hint); }
  Failure withHint(std::string hint) && {
    setHint(std::move(hint));
    return std::move(*this);
  }

 private:
  std::string code_;
  std::string problem_ = "{}";
  std::string hint_;
};

template <class... Args>
[[noreturn]] void fail(Fault fault, fmt::format_string<Args...> detail, Args&&... args) {
  throw Failure(fault, fmt::format(detail, std::forward<Args>(args)...));
}

}  // namespace tranca::client
