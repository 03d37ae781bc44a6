#include "simulation/features/edit.hpp"

#include "simulation/features/map_world.hpp"
#include "simulation/steering/map_steering.hpp"
#include "simulation/steering/steering.hpp"
#include "tranca/workspace/gis/layer_view.hpp"

namespace tranca::workspace::simulation {
namespace {

constexpr std::size_t gridSize = 12;
constexpr std::size_t mostActive = 6;

Road drawRoad(Dice& dice) {
  Road road{.x = static_cast<int>(dice.below(gridSize)), .y = static_cast<int>(dice.below(gridSize))};
  if (dice.percent(50)) return road;
  std::tie(road.dx, road.dy) = dice.pick(std::vector<std::pair<int, int>>{{1, 0}, {0, 1}, {1, 1}, {1, -1}});
  road.length = 1 + static_cast<int>(dice.below(3));
  return road;
}

std::optional<Region> drawRegion(Dice& dice, const Atlas& state, FeatureId feature, bool held) {
  if (held && !state.claims.empty() && dice.percent(75)) return dice.pick(state.claims).region;
  if (dice.percent(15)) return std::nullopt;
  if (dice.percent(15)) return Region{roadsLayer};
  if (dice.percent(15)) return Region{roadsLayer, {}, feature};
  const auto number = [&](std::size_t limit) { return static_cast<double>(dice.below(limit)); };
  const double west = number(gridSize);
  const double south = number(gridSize);
  return Region{"", Box{west, south, west + 1 + number(4), south + 1 + number(4)}};
}

/// Mostly someone for whom the operation can succeed.
TransactionId drawActor(Dice& dice, const Atlas& state, Op op) {
  const bool writes = op == Op::write || op == Op::create || op == Op::erase || op == Op::compose;
  if (!state.borrowers.empty() && (op == Op::giveBack || (writes && dice.percent(35))))
    return dice.pick(state.borrowers);
  for (const Atlas::Claimed& claim : state.claims) {
    if ((op == Op::rename && !claim.region) ||
        (op == Op::compose && (!claim.region || claim.region->wholeLayer()))) {
      if (!state.groups.contains(claim.holder)) return claim.holder;
    }
  }
  TransactionId actor = dice.pick(state.parents).first;
  const bool needsUser = writes || op == Op::copy || op == Op::borrow || op == Op::take;
  for (int again = 0; again < 3 && needsUser && state.groups.contains(actor); ++again)
    actor = dice.pick(state.parents).first;
  return actor;
}

FeatureWrite featureWriteOf(const MapEdit& edit) {
  FeatureWrite write{FeatureOp::update, edit.feature, edit.base, {}, {{"mark", edit.road.mark}}};
  if (edit.op == Op::create || edit.choice % 2 == 0) write.geometry = edit.road.geometry();
  if (edit.op == Op::create) return {FeatureOp::insert, {}, {}, write.geometry, write.properties};
  return edit.op == Op::erase ? FeatureWrite{FeatureOp::erase, edit.feature, edit.base} : write;
}

void cooperate(Transaction& transaction, Store& store, const MapEdit& edit) {
  if (edit.op == Op::copy) transaction.copy(edit.target);
  if (edit.op == Op::dropCopy) transaction.dropCopy(edit.target.object);
  if (edit.op == Op::take) transaction.take(edit.target);
  if (edit.op == Op::borrow) transaction.borrow(edit.target, std::chrono::hours{2});
  if (edit.op == Op::permit) transaction.permit({edit.target}, Permits::all());
  if (edit.op != Op::giveBack) return;
  const auto loans = store.loans.takenBy(edit.transaction);
  transaction.giveBack(loans.empty() ? LoanId{} : loans.front().id,
                       edit.choice % 4 == 0 ? Changes::discard : Changes::keep);
}

void changeDataset(Transaction& transaction, const MapEdit& edit) {
  const ObjectId dataset = edit.target.object;
  if (edit.op == Op::rename) {
    transaction.edit().update(dataset, {.path = Path::parse(fmt::format("roads{}.gpkg", edit.choice))});
    return;
  }
  LayerSchema schema = roadsSchema();
  schema.fields.push_back({fmt::format("extra{}", edit.choice % 3)});
  transaction.edit().dataset(dataset).define(roadsLayer, schema);
}

}  // namespace

std::string MapEdit::describe() const {
  return fmt::format(
      "{} {} [{} {}] feature {}{} to {},{}+{}x({},{}) mark {}, choice {}", toString(transaction), nameOf(op),
      nameOf(mode), target.region ? toString(*target.region) : "dataset", feature.value,
      base ? " with base" : "", road.x, road.y, road.length, road.dx, road.dy, road.mark, choice);
}

std::optional<MapEdit> drawEdit(Step step, const Atlas& state, ObjectId dataset) {
  Dice dice(step.seed);
  MapEdit edit{.op = step.op,
               .mode = dice.percent(20) ? Mode::read : Mode::derive,
               .road = drawRoad(dice),
               .choice = dice.below(60)};
  edit.target.object = dataset;
  if (step.op <= Op::beginScript) {
    if (step.op != Op::beginScript && !state.groups.empty() && dice.percent(60))
      edit.transaction = dice.pick(state.groups);
    return state.parents.size() < mostActive ? std::optional{edit} : std::nullopt;
  }
  if (state.parents.empty()) return std::nullopt;
  edit.transaction = drawActor(dice, state, step.op);
  if (const Roads& roads = state.shown.at(workspaceOf(edit.transaction)); !roads.empty()) {
    const auto [id, road] = dice.pick(roads);
    edit.feature = id;
    if (dice.percent(70)) edit.base = road.number;
  }
  edit.target.region = drawRegion(dice, state, edit.feature, step.op != Op::checkOut);
  return edit;
}

FeatureId performEdit(Session& session, Store& store, const MapEdit& edit) {
  const std::vector<Target> targets{edit.target};
  if (steers(edit.op)) {
    steerMap(session, store, edit);
    return {};
  }
  if (edit.op == Op::beginScript) {
    session.begin({.kind = "long"});
    return {};
  }
  if (edit.op == Op::beginUser || edit.op == Op::beginGroup) {
    session.begin(
        {.kind = edit.op == Op::beginUser ? "user" : "group",
         .parent = edit.transaction == TransactionId{} ? std::nullopt : std::optional{edit.transaction},
         .permits = edit.choice % 6 == 0 ? Permits{} : Permits::all()});
    return {};
  }
  const auto transaction = session.transaction(edit.transaction);
  const std::vector<Item> items{
      {.object = edit.target.object, .mode = edit.mode, .region = edit.target.region}};
  switch (edit.op) {
    case Op::create:
    case Op::write:
    case Op::erase:
      return transaction->edit()
          .dataset(edit.target.object)
          .write(roadsLayer, {featureWriteOf(edit)})
          .front()
          .id;
    case Op::rename:
    case Op::compose:
      changeDataset(*transaction, edit);
      break;
    case Op::checkOut:
      transaction->checkOut(items);
      break;
    case Op::await:
      transaction->checkOutOrWait(items, std::chrono::hours{1});
      break;
    case Op::release:
      transaction->release(targets);
      break;
    case Op::checkIn:
      transaction->checkIn({"", edit.choice % 3 == 0 ? Selection{targets} : Everything{},
                            edit.choice % 2 == 0 ? Selection{Everything{}} : std::vector<Target>{}});
      break;
    case Op::commit:
      transaction->commit({"", transaction->record().shared ? std::optional{Rule::any} : std::nullopt});
      break;
    case Op::abort:
      session.abort(edit.transaction, {.force = Force::yes});
      break;
    default:
      cooperate(*transaction, store, edit);
  }
  return {};
}

std::vector<Step> mapEpisode(std::uint64_t seed, std::size_t length) {
  static const std::map<Op, int> weights{
      {Op::beginUser, 8}, {Op::beginGroup, 2},  {Op::checkOut, 10}, {Op::await, 2},     {Op::release, 3},
      {Op::permit, 1},    {Op::create, 9},      {Op::write, 22},    {Op::erase, 4},     {Op::compose, 3},
      {Op::rename, 3},    {Op::checkIn, 7},     {Op::commit, 4},    {Op::abort, 2},     {Op::copy, 3},
      {Op::dropCopy, 1},  {Op::borrow, 6},      {Op::giveBack, 4},  {Op::take, 4},      {Op::passTime, 2},
      {Op::restart, 1},   {Op::beginScript, 3}, {Op::split, 3},     {Op::join, 2},      {Op::savepoint, 4},
      {Op::rollBack, 4},  {Op::restore, 1},     {Op::undo, 3},      {Op::compensate, 1}};
  std::vector<Op> ops;
  for (const auto& [op, weight] : weights) ops.insert(ops.end(), weight, op);
  Dice dice(seed);
  std::vector<Step> steps(length);
  for (Step& step : steps) step = {dice.pick(ops), dice.next()};
  return steps;
}

}  // namespace tranca::workspace::simulation
