#include "tranca/workspace/baselines/baseline_view.hpp"

#include <memory>
#include <unordered_map>

#include "tranca/model/error.hpp"
#include "tranca/versioning/configuration/baseline_store.hpp"
#include "tranca/workspace/view/lens.hpp"

namespace tranca::workspace {
namespace {

class TreeBaselineLens final : public Lens {
 public:
  TreeBaselineLens(Store& store, const Baseline& baseline)
      : baselines_(store.connection), id_(baseline.id), name_(baseline.name) {}

  std::string title() const override { return fmt::format("Baseline '{}'", name_); }
  std::optional<Head> head(ObjectId object) const override { return baselines_.member(id_, object); }
  void scan(const versioning::PathPosition& first,
            const versioning::HeadStore::Visitor& visit) const override {
    baselines_.scanMembers(id_, first, visit);
  }
  bool covers(ObjectId object) const override { return head(object).has_value(); }
  bool follows(ObjectId /*object*/) const override { return false; }
  bool retains(const versioning::Placement& /*placement*/) const override { return false; }

 private:
  mutable versioning::BaselineStore baselines_;
  BaselineId id_;
  std::string name_;
};

}  // namespace

Baseline baselineNamed(Store& store, const std::string& name) {
  versioning::BaselineStore baselines(store.connection);
  if (auto baseline = baselines.find(name)) return std::move(*baseline);
  refuse(ErrorCode::notFound, "This project has no baseline '{}'{}. List the baselines to find one.", name,
         baselines.wasUsed(name) ? " any more" : "");
}

View viewOfBaseline(Store& store, const Baseline& baseline) {
  return View(store, baseline.commit)
      .through(baseline.root ? std::make_shared<TreeBaselineLens>(store, baseline) : nullptr);
}

std::vector<Head> membersOf(const Tree& tree) {
  std::vector<Head> members;
  std::unordered_map<ObjectId, std::size_t> places;
  for (const TreeNode& node : tree) {
    const auto [place, first] = places.emplace(node.id.object, members.size());
    if (first) members.emplace_back();
    Head& member = members[place->second];
    const bool root = place->second == 0;
    if (first || (!root && member.version.number < node.id.number))
      member = {.version = node.id, .key = node.path.key(), .assembly = !node.components.empty()};
  }
  return members;
}

}  // namespace tranca::workspace
