#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "faults/caller.hpp"

namespace tranca::test {

class Job;

/// One request of a job.
struct JobStep {
  std::string name;
  std::function<HttpRequest(const Job&)> request;
  /// What the server must show of the job afterwards.
  std::string trace;
};

struct Script {
  std::string name;
  /// Describes all that a server shows of the job, without ids. Before the first step that is "".
  std::function<std::string(const Caller&, const Job&)> trace;
  std::vector<JobStep> steps;
};

/// One run of a script, by a server administrator, on things that bear its name. It knows which of its
/// requests were answered. Each has an Idempotency-Key, so that one in doubt can be sent again.
class Job {
 public:
  Job(const Script& script, std::string name) : script_(&script), name_(std::move(name)) {}

  const Script& script() const { return *script_; }
  const std::string& name() const { return name_; }
  std::size_t answered() const { return answers_.size(); }
  bool done() const { return answered() == script_->steps.size(); }
  bool inDoubt() const { return inDoubt_; }
  const JobStep& nextStep() const { return script_->steps.at(answered()); }
  /// Null if that step has no answer yet.
  Json answerTo(const std::string& step) const;

  /// Sends the next step. Unless that succeeds, the step stays in doubt.
  HttpResponse attempt(const Caller& caller);
  /// The same, but throws at a refusal.
  void advance(const Caller& caller);
  void advanceTo(const Caller& caller, const std::string& step);
  void finish(const Caller& caller);
  /// The job as it is while its next step is under way.
  Job sending() const;

  /// Throws unless the server shows all that was answered, and a step in doubt whole or not at all.
  /// Returns whether it shows such a step.
  bool check(const Caller& caller) const;

 private:
  const Script* script_;
  std::string name_;
  std::map<std::string, Json> answers_;
  bool inDoubt_ = false;
};

}  // namespace tranca::test
