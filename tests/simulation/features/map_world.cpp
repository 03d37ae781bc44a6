#include "simulation/features/map_world.hpp"

#include "simulation/features/map_checks.hpp"
#include "simulation/promises.hpp"
#include "simulation/steering/audit_oracle.hpp"
#include "simulation/steering/map_steering.hpp"
#include "simulation/steering/steering.hpp"
#include "tranca/workspace/project.hpp"

namespace tranca::workspace::simulation {
namespace {

const Actor surveyor{{"surveyor"}, Role::lead};

class MapWorld {
 public:
  MapWorld(const Kinds& kinds, Tally& tally) : kinds_(kinds), tally_(tally) {
    project_.emplace(database_, clock_, Settings{}, kinds_);
    project_->apply(surveyor, [&](Session& session) {
      const auto transaction = session.transaction(session.begin({.kind = "long"}).transaction.id);
      dataset_ = transaction->edit().create({.path = Path::parse("roads.gpkg"), .dataset = true}).id.object;
      transaction->edit().dataset(dataset_).define(roadsLayer, roadsSchema());
      for (int at = 0; at < 12; at += 2) {
        const Road road{.x = at, .y = at * 5 % 12};
        transaction->edit().dataset(dataset_).write(
            roadsLayer, {{.geometry = road.geometry(), .properties = {{"mark", std::int64_t{0}}}}});
      }
      transaction->commit({});
    });
    state_ = Atlas(database_, dataset_);
  }

  void take(Step step) {
    auto edit = drawEdit(step, state_, dataset_);
    if (!edit) return;
    edit->road.mark = static_cast<std::int64_t>(origins_.size());
    transcript.push_back(edit->describe());
    const auto refusal = attempt(*edit);
    ++tally_.steps;
    ++(refusal ? tally_.refused[refusal->code()] : tally_.done[edit->op]);
    if (refusal) transcript.back() += fmt::format(" -> {}", nameOf(refusal->code()));
    Atlas after(database_, dataset_);
    checkRegionVerdict(*edit, refusal, state_);
    if (refusal) return checkRefusal(*edit, *refusal, after);
    if (edit->op == Op::restart) DEMAND(after == state_, "T8: a restart changed something");
    checkRegionsExclude(after);
    checkAreasHold(*edit, state_, after);
    checkFeaturesKept(*edit, state_, after, database_, clock_.now());
    if (edit->op == Op::create || edit->op == Op::write) noteOrigin(*edit, after);
    if (reverts(edit->op)) noteReverts(*edit, after);
    undoing_.follow(*edit, store_, state_, after);
    state_ = std::move(after);
    Dice dice(~step.seed);
    readers_.check(store_, dataset_, state_, dice);
    checkLineage(dice.pick(state_.beneath).first);
    if (dice.percent(5)) checkVerifies(database_);
  }

  void audit() { auditSerializable(database_); }

  std::vector<std::string> transcript;

 private:
  /// What a write was made from.
  struct Origin {
    std::int64_t mark = 0;
    bool overlay = false;  ///< X5 lets it replace what the lender wrote meanwhile.
  };

  std::optional<Error> attempt(MapEdit& edit) {
    try {
      if (edit.op == Op::restart) {
        project_.emplace(database_, clock_, Settings{}, kinds_);
      } else if (edit.op == Op::passTime) {
        clock_.advance(std::chrono::hours{1});
        project_->expire();
      } else {
        edit.feature =
            project_->apply(surveyor, [&](Session& session) { return performEdit(session, store_, edit); });
      }
    } catch (const Error& error) {
      return error;
    }
    return std::nullopt;
  }

  void checkRefusal(const MapEdit& edit, const Error& refusal, const Atlas& after) const {
    const ErrorCode code = refusal.code();
    DEMAND(code != ErrorCode::internal, "P6: {}", refusal.what());
    DEMAND(after == state_, "P6: a refused request changed something");
    DEMAND(edit.op != Op::commit || code == ErrorCode::childrenActive || code == ErrorCode::loanOutstanding,
           "P2: {}", refusal.what());
  }

  void noteOrigin(const MapEdit& edit, const Atlas& after) {
    const WorkspaceId here = workspaceOf(edit.transaction);
    origins_.push_back({edit.op == Op::write ? state_.shown.at(here).at(edit.feature).mark : 0,
                        after.shown.at(here).at(edit.feature).overlay});
  }

  void noteReverts(const MapEdit& edit, const Atlas& after) {
    const WorkspaceId here = edit.op == Op::compensate ? publicWorkspace : workspaceOf(edit.transaction);
    const View view(store_, here);
    const DatasetReader reader(view, view.current(dataset_));
    const Roads& before = state_.beneath.at(here);
    for (const auto& [id, road] : after.beneath.at(here)) {
      std::int64_t previous = 0;
      for (const FeatureVersion& version : reader.history(roadsLayer, id).items) {
        if (version.deleted) continue;
        const std::int64_t mark = Road::of(version).mark;
        if (!before.contains(id) || version.number > before.at(id).number)
          replaced_.emplace(std::pair{id, mark}, previous);
        previous = mark;
      }
    }
  }

  bool descends(FeatureId id, std::int64_t mark, std::int64_t ancestor) const {
    std::set<std::int64_t> reached;
    for (std::vector unread{mark}; !unread.empty();) {
      const std::int64_t next = unread.back();
      unread.pop_back();
      if (!reached.insert(next).second) continue;
      if (next == ancestor || origins_.at(next).overlay) return true;
      unread.push_back(origins_.at(next).mark);
      const auto [first, last] = replaced_.equal_range({id, next});
      for (auto each = first; each != last; ++each) unread.push_back(each->second);
    }
    return false;
  }

  /// P1: in every history, each version was made from the one before it.
  void checkLineage(WorkspaceId workspace) {
    const View view(store_, workspace);
    const DatasetReader reader(view, view.current(dataset_));
    for (const auto& [id, road] : state_.beneath.at(workspace)) {
      std::int64_t previous = 0;
      for (const FeatureVersion& version : reader.history(roadsLayer, id).items) {
        if (version.deleted) continue;
        DEMAND(descends(id, Road::of(version).mark, previous), "P1: an update of feature {} is lost",
               id.value);
        previous = Road::of(version).mark;
      }
    }
  }

  const Kinds& kinds_;
  Tally& tally_;
  versioning::Database database_{":memory:", versioning::Database::Access::write};
  Store store_{database_};
  ManualClock clock_;
  std::optional<Project> project_;
  ObjectId dataset_;
  Atlas state_;
  MapReaders readers_;
  MapUndoOracle undoing_;
  /// A mark that a revert brings back follows from the one that it replaced as well.
  std::multimap<std::pair<FeatureId, std::int64_t>, std::int64_t> replaced_;
  std::vector<Origin> origins_{Origin{}};  ///< By mark.
};

}  // namespace

std::optional<Failure> runOnMap(std::span<const Step> steps, const Kinds& kinds, Tally& tally) {
  MapWorld world(kinds, tally);
  try {
    for (const Step step : steps) world.take(step);
    world.audit();
  } catch (const std::exception& fault) {
    return Failure{fault.what(), std::move(world.transcript)};
  }
  return std::nullopt;
}

}  // namespace tranca::workspace::simulation
