#pragma once

#include <string>

#include "simulation/snapshot.hpp"
#include "simulation/step.hpp"
#include "tranca/model/steering/environment.hpp"
#include "tranca/workspace/baselines/baseline_desk.hpp"
#include "tranca/workspace/review/review.hpp"

namespace tranca::workspace::simulation {

inline const std::vector<UserName> everyone{{"ana"}, {"bruno"}, {"carla"}, {"dora"}};

/// A step with its details drawn. Each operation uses only some of the fields.
struct Action {
  Op op = Op::restart;
  UserName actor;
  TransactionId transaction;
  BeginOrder begin;
  std::vector<Item> items;
  Target target;
  Edit edit;
  std::optional<VersionNumber> base;
  VersionId version;
  VersionId other;
  CheckInOrder checkIn;
  Permits permits;
  BaselineOrder baseline;
  Environment environment;
  ReviewPolicy policy;
  std::string name;     ///< Of a savepoint.
  std::int64_t id = 0;  ///< Of a request, loan, link, proposal or commit, or of the sibling to join.
  bool flag = false;    ///< Cascade, force, keep the changes, retract, or `permitsInside`.
  Duration time{};

  bool writes() const { return op == Op::write || op == Op::rename || op == Op::compose; }
  std::string describe() const;
};

struct Outcome {
  std::optional<Error> refusal;
  TransactionId transaction;       ///< The one that acted, or was begun.
  std::optional<Version> written;  ///< By a create or an update.
  std::optional<RequestId> queued;
  Handover handover;  ///< Of a copy, loan or grant.
  std::optional<Review> review;
  std::optional<Regrouped> regrouped;
  std::vector<Event> events;
};

/// Mostly something that has a chance; nothing if the state offers nothing to do it with.
std::optional<Action> draw(Step step, const Snapshot& state);

/// For all but the passing of time and a restart. Does not fill in the events.
Outcome perform(Project& project, const Action& action);

}  // namespace tranca::workspace::simulation
