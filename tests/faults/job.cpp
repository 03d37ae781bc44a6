#include "faults/job.hpp"

#include <stdexcept>
#include <utility>

namespace tranca::test {

Json Job::answerTo(const std::string& step) const {
  return answers_.contains(step) ? answers_.at(step) : Json();
}

HttpResponse Job::attempt(const Caller& caller) {
  const JobStep& step = nextStep();
  HttpRequest request = step.request(*this);
  request.headers["Idempotency-Key"] = name_ + '-' + std::to_string(answered());
  const bool repeated = std::exchange(inDoubt_, true);
  HttpResponse response = caller.send(request);
  // A token is shown only once.
  const bool issuedBefore = repeated && request.target.ends_with("/tokens") && response.status == 409;
  if (response.status >= 300 && !issuedBefore) return response;
  answers_[step.name] = response.body.empty() ? Json() : response.json();
  if (issuedBefore) answers_[step.name] = caller.list(request.target).at(0);
  inDoubt_ = false;
  return response;
}

void Job::advance(const Caller& caller) {
  const HttpResponse response = attempt(caller);
  if (inDoubt_) throw std::runtime_error(name_ + " was refused at " + nextStep().name + ": " + response.body);
}

void Job::advanceTo(const Caller& caller, const std::string& step) {
  while (nextStep().name != step) advance(caller);
}

void Job::finish(const Caller& caller) {
  while (!done()) advance(caller);
}

Job Job::sending() const {
  Job job = *this;
  job.inDoubt_ = true;
  return job;
}

bool Job::check(const Caller& caller) const {
  const std::string shown = script_->trace(caller, *this);
  const std::string promised = answers_.empty() ? "" : script_->steps.at(answered() - 1).trace;
  if (shown == promised) return false;
  if (inDoubt_ && shown == nextStep().trace) return true;
  throw std::runtime_error(name_ + " shows \"" + shown + "\", not \"" + promised + '"' +
                           (inDoubt_ ? " or \"" + nextStep().trace + '"' : ""));
}

}  // namespace tranca::test
