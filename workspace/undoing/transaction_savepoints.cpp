// The Transaction's savepoints: U1.
#include "tranca/workspace/transaction.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"

namespace tranca::workspace {
namespace {

/// P5: how someone goes about their work is their own affair.
void nameSavepointIn(Event& event, const std::string& name) {
  event.facts["name"] = name;
  event.secret = true;
  event.confidants = {workspaceOf(event.transaction)};
}

}  // namespace

NamedPoint Transaction::setSavepoint(const std::string& name) {
  admitSavepoints();
  Savepoints(context_, record_.id).set(name);
  nameSavepointIn(context_.log(EventType::savepoint, record_.id), name);
  return {name, context_.now};
}

std::vector<ObjectId> Transaction::rollBack(const std::string& savepoint) {
  admitSavepoints();
  requireNoLoansGiven("roll back");
  auto objects = Savepoints(context_, record_.id).rollBack(savepoint);
  nameSavepointIn(context_.log(EventType::rollback, record_.id, objects, record_.id), savepoint);
  return objects;
}

void Transaction::dropSavepoint(const std::string& name) {
  admitSavepoints();
  Savepoints(context_, record_.id).drop(name);
}

}  // namespace tranca::workspace
