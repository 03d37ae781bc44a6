#include "tranca/workspace/project.hpp"

#include "tranca/versioning/project_schema.hpp"
#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/locks/wait_queue.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {
namespace {

void abortIfIdle(Context& context, TransactionId id) {
  // A begin that was undone leaves its id watched, and the id is then given out again.
  const auto stored = context.store.transactions.list({}, TransactionId{id.value - 1}, 1);
  const auto transaction = stored == std::vector{id} ? context.open(id) : nullptr;
  if (!transaction || !transaction->record().active() || !transaction->idleLimit()) {
    context.ended.push_back(id);
  } else if (context.store.queue.waitingOf(id)) {
    context.engine.activity.touch(id, context.now);
  } else {
    transaction->abort({.reason = "idle for too long", .force = Force::yes});
  }
}

}  // namespace

Project::Project(versioning::Database& database, const Clock& clock, Settings settings, Kinds kinds)
    : engine_(std::make_unique<Engine>(database, clock, settings, std::move(kinds))) {
  versioning::migrate(database, versioning::projectSchema());
  reload();
}

Project::~Project() = default;

const Settings& Project::settings() const { return engine_->settings; }

const LockTable& Project::locks() const { return engine_->locks; }

void Project::touch(TransactionId transaction) { engine_->activity.touch(transaction, engine_->clock.now()); }

void Project::reload() {
  engine_->locks = LockTable(engine_->store.locks.all());
  engine_->activity.clear();
  Context context(*engine_, std::nullopt);
  for (const TransactionId id : engine_->store.transactions.active()) {
    if (const auto limit = context.open(id)->idleLimit()) engine_->activity.watch(id, *limit, context.now);
  }
}

bool Project::expire() {
  const Time now = engine_->clock.now();
  const auto loans = engine_->store.loans.overdue(now);
  const auto requests = engine_->store.queue.overdue(now);
  const auto idle = engine_->activity.overdue(now);
  if (loans.empty() && requests.empty() && idle.empty()) return false;
  runInContext(std::nullopt, [&](Context& context) {
    for (const Loan& loan : loans) expireLoan(context, loan);
    for (const QueuedRequest& request : requests) dequeue(context, request, RequestState::expired);
    for (const TransactionId id : idle) abortIfIdle(context, id);
  });
  return true;
}

void Project::run(const std::optional<Actor>& actor, const std::function<void(Session&)>& request) {
  runInContext(actor, [&](Context& context) {
    Session session(context);
    request(session);
  });
}

void Project::runInContext(const std::optional<Actor>& actor, const std::function<void(Context&)>& request) {
  Context context(*engine_, actor);
  try {
    versioning::Savepoint savepoint(engine_->database);
    request(context);
    settleQueue(context);
    context.locks.save(context.store.locks);
    for (const Event& event : context.events) context.store.log.append(event);
    savepoint.keep();
  } catch (...) {
    context.locks.undo();
    if (context.refusal) context.store.log.append(*context.refusal);
    throw;
  }
  context.locks.confirm();
  for (const TransactionId id : context.ended) engine_->activity.forget(id);
}

}  // namespace tranca::workspace
