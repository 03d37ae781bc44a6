#include "simulation/action.hpp"

#include "simulation/configuration/operations.hpp"
#include "simulation/steering/steering.hpp"

namespace tranca::workspace::simulation {

namespace {

std::string describeTarget(const Target& target) {
  return fmt::format(" {} {}", toString(target.object), nameOf(target.scope));
}

std::string describeSelection(const Selection& selection) {
  const auto* targets = std::get_if<std::vector<Target>>(&selection);
  if (targets == nullptr) return " all";
  return targets->empty() ? " none" : describeTarget(targets->front());
}

std::string describeEdit(const Edit& edit) {
  std::string text = edit.path ? " as " + edit.path->text() : "";
  for (const Component& part : edit.components.value_or(std::vector<Component>{})) {
    text += " uses " + (part.version ? nameOfVersion({part.object, *part.version}) : toString(part.object));
  }
  return text;
}

void performEdit(Editor editor, const Action& action, Outcome& outcome) {
  const Edit& edit = action.edit;
  const Cascade cascade = action.flag ? Cascade::yes : Cascade::no;
  switch (action.op) {
    case Op::create:
      outcome.written = editor.create({*edit.path, *edit.attributes, {}, *edit.components});
      break;
    case Op::erase:
      editor.erase(action.target.object, cascade);
      break;
    case Op::removeVersion:
      editor.removeVersion(action.version, cascade);
      break;
    case Op::freeze:
      editor.freeze(action.target.object);
      break;
    case Op::link:
      editor.link(action.version, action.other);
      break;
    case Op::unlink:
      editor.unlink(LinkId{action.id});
      break;
    default:
      outcome.written = editor.update(action.target.object, edit, {action.base});
  }
}

void performIn(Transaction& transaction, const Action& action, Outcome& outcome) {
  const bool group = transaction.record().shared;
  switch (action.op) {
    case Op::amend:
      transaction.amend(group && action.flag ? AmendOrder{.permitsInside = action.permits}
                                             : AmendOrder{.permits = action.permits});
      break;
    case Op::permit:
      transaction.permit({action.target}, action.permits);
      break;
    case Op::checkOut:
      transaction.checkOut(action.items);
      break;
    case Op::await:
      if (const auto result = transaction.checkOutOrWait(action.items, action.time); result.index() == 1) {
        outcome.queued = std::get<QueuedRequest>(result).id;
      }
      break;
    case Op::cancel:
      transaction.cancelRequest(RequestId{action.id});
      break;
    case Op::release:
      transaction.release({action.target});
      break;
    case Op::checkIn:
      transaction.checkIn(action.checkIn);
      break;
    case Op::commit:
      transaction.commit({.rule = group ? std::optional{Rule::any} : std::nullopt});
      break;
    case Op::copy:
      outcome.handover = transaction.copy(action.target);
      break;
    case Op::dropCopy:
      transaction.dropCopy(action.target.object);
      break;
    case Op::borrow: {
      const Loan loan = transaction.borrow(action.target, action.time);
      outcome.handover.holder = loan.lender;
      for (const LentObject& lent : loan.objects) outcome.handover.objects.push_back(lent.version.object);
      break;
    }
    case Op::giveBack:
      transaction.giveBack(LoanId{action.id}, action.flag ? Changes::keep : Changes::discard);
      break;
    case Op::take:
      outcome.handover = transaction.take(action.target);
      break;
    default:
      performEdit(transaction.edit(), action, outcome);
  }
}

}  // namespace

std::string Action::describe() const {
  if (configures(op)) return describeConfiguring(*this);
  if (op >= Op::passTime) return fmt::format("{} {} s", nameOf(op), time.count() / 1000);
  std::string text = fmt::format("{} in {}: {}", actor.text, toString(workspaceOf(transaction)), nameOf(op));
  for (const Item& item : items)
    text += fmt::format(" {}{}", nameOf(item.mode), describeTarget({item.object, item.scope}));
  if (op == Op::removeVersion || op == Op::link) text += " " + nameOfVersion(version);
  if (op == Op::link) text += " " + nameOfVersion(other);
  if (op == Op::checkIn) {
    text += describeSelection(checkIn.objects) + ", releasing" + describeSelection(checkIn.release);
  }
  for (const Op targeted :
       {Op::permit, Op::release, Op::erase, Op::freeze, Op::copy, Op::dropCopy, Op::borrow, Op::take}) {
    if (op == targeted) text += describeTarget(target);
  }
  if (writes()) text += " " + toString(target.object) + (base ? fmt::format(" from {}", base->value) : "");
  if (steers(op)) text += describeSteering(*this);
  if (id != 0) text += fmt::format(" {}", id);
  if (flag && (op == Op::erase || op == Op::removeVersion)) text += " with cascade";
  if (flag && op == Op::abort) text += " by force";
  if (flag && op == Op::giveBack) text += " with changes";
  return text + describeEdit(edit);
}

Outcome perform(Project& project, const Action& action) {
  Outcome outcome{.transaction = action.transaction};
  try {
    const bool governs = action.op == Op::dropBaseline ||
                         (action.op == Op::setPolicy && action.transaction == TransactionId{});
    project.apply({action.actor, governs ? Role::admin : Role::lead}, [&](Session& session) {
      if (action.op <= Op::beginScript) {
        outcome.transaction = session.begin(action.begin).transaction.id;
      } else if (steers(action.op)) {
        performSteering(session, action, outcome);
      } else if (configures(action.op)) {
        performConfiguring(session, action);
      } else if (action.op == Op::abort) {
        session.abort(action.transaction, {.force = action.flag ? Force::yes : Force::no});
      } else {
        performIn(*session.transaction(action.transaction), action, outcome);
      }
    });
  } catch (const Error& error) {
    DEMAND(error.code() != ErrorCode::internal, "The request failed: {}", error.what());
    return {error, action.transaction};
  }
  return outcome;
}

}  // namespace tranca::workspace::simulation
