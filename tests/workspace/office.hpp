#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "tranca/workspace/project.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

// The vocabulary of the scenario tests: a project on real SQLite, and named transactions that act in it.
// A file's content is a short text, kept in its attributes.

namespace tranca::workspace::scenarios {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;
using Texts = std::vector<std::string>;
using namespace std::chrono_literals;

class Office;

/// What one user sees of one workspace.
class Seat {
 public:
  Seat(Office& office, std::string user, WorkspaceId workspace, std::optional<CommitNumber> at = {})
      : office_(&office), user_(std::move(user)), workspace_(workspace), at_(at) {}

  WorkspaceReader reader() const;
  Version current(ObjectId object) const { return reader().current(object); }
  std::string read(ObjectId object) const;
  std::string read(ObjectId object, int number) const;
  Texts paths() const;
  std::vector<int> history(ObjectId object) const;
  /// "bolt v1 x8" for each node of the resolved tree.
  Texts tree(ObjectId object) const;
  /// "ana derive" for each entry of this workspace's lock listing; a group goes by its title.
  Texts locksOn(ObjectId object) const;
  Texts discarded() const;

 protected:
  Office* office_;
  std::string user_;
  WorkspaceId workspace_;
  std::optional<CommitNumber> at_;
};

/// A transaction, acted in by its owner.
class Work : public Seat {
 public:
  Work(Office& office, const TransactionRecord& record)
      : Seat(office, record.owner.text, record.workspace()), id(record.id) {}

  /// Runs `request(Transaction&)` as one request.
  template <class Request>
  auto act(Request request) const;

  Work user(const std::string& name, Permits permits = {}) const;
  Work subgroup(const std::string& title, const Texts& members, Permits permits = {}) const;

  GrantedItem derive(ObjectId object, Scope scope = Scope::tree, std::optional<Permits> permits = {}) const;
  GrantedItem readLock(ObjectId object, Scope scope = Scope::tree) const;
  /// For a check-out that must be queued.
  RequestId await(ObjectId object, Mode mode = Mode::derive, std::optional<Duration> timeout = {}) const;
  QueuedRequest request(RequestId request) const;
  void release(ObjectId object, Scope scope = Scope::tree) const;

  ObjectId create(const std::string& path, const std::vector<Component>& components = {}) const;
  Version update(ObjectId object, const Edit& edit, const Precondition& precondition = {}) const;
  Version write(ObjectId object, const std::string& text, const Precondition& precondition = {}) const;
  Version rename(ObjectId object, const std::string& path) const;
  Version compose(ObjectId object, const std::vector<Component>& components) const;
  void erase(ObjectId object, Cascade cascade = Cascade::no) const;
  void removeVersion(ObjectId object, int number, Cascade cascade = Cascade::no) const;
  Version freeze(ObjectId object) const;
  Link link(VersionId a, VersionId b) const;

  CheckedIn checkIn(const CheckInOrder& order = {}) const;
  CheckedIn checkInOnly(const std::vector<ObjectId>& objects) const;
  CheckedIn commit(std::optional<Rule> rule = {}) const;
  void abort(Force force = Force::no) const;
  void amend(const AmendOrder& order) const;

  Handover copy(ObjectId object, Scope scope = Scope::tree) const;
  LoanId borrow(ObjectId object, std::optional<Duration> timeout = {}) const;
  void giveBack(LoanId loan, Changes changes) const;
  Handover take(ObjectId object, Scope scope = Scope::tree) const;

  TransactionState state() const;
  /// "bolt derive" for all that the transaction holds (L6).
  Texts locks() const;

  TransactionId id;
};

/// The gearbox has a housing and a shaft; the shaft has two bolts; the pump has the same bolt. All are
/// public, at version 1, with their path as their text. "lead" is a lead, "root" an admin, "guest" a
/// reader, and everyone else a designer.
class Office : public ::testing::Test {
 public:
  explicit Office(Kinds kinds = Kinds::standard());

  static Actor actor(const std::string& name);
  Project& project() { return *project_; }
  /// Lasts until the test ends.
  ProjectReader& readerFor(const std::string& user);
  Work begin(const std::string& user, const BeginOrder& order);
  Work user(const std::string& name, Permits permits = {});
  Work group(const std::string& title, const Texts& members, Permits permits = {});
  Seat published(std::optional<CommitNumber> at = {}) { return {*this, "guest", publicWorkspace, at}; }
  Seat seat(const std::string& user, const Work& work) { return {*this, user, workspaceOf(work.id)}; }
  /// Checks a new text in to public, in a transaction of its own.
  CommitNumber publish(ObjectId object, const std::string& text);
  std::vector<Event> events(const std::string& user, EventType type);

  void pass(Duration time);
  /// Forgets all that is in memory, for the given time.
  void restart(Duration down = {});

  ObjectId bolt;
  ObjectId shaft;
  ObjectId housing;
  ObjectId gearbox;
  ObjectId pump;

 private:
  versioning::Database database_{":memory:", versioning::Database::Access::write};
  ManualClock clock_;
  Kinds kinds_;
  std::unique_ptr<Project> project_;
  std::vector<std::unique_ptr<ProjectReader>> readers_;
};

template <class Request>
auto Work::act(Request request) const {
  return office_->project().apply(Office::actor(user_),
                                  [&](Session& session) { return request(*session.transaction(id)); });
}

inline VersionId at(ObjectId object, int number) { return {object, VersionNumber{number}}; }
inline Component pin(ObjectId object, int number) { return {object, VersionNumber{number}}; }

/// What `request` throws. Fails the test if it throws nothing.
Error refusalOf(const std::function<void()>& request);
/// The name of the code that `request` throws, or "ok".
std::string outcomeOf(const std::function<void()>& request);

}  // namespace tranca::workspace::scenarios

#define REFUSAL(request) refusalOf([&] { request; })
#define OUTCOME(request) outcomeOf([&] { request; })
