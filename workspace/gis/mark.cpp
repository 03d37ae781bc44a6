#include "tranca/workspace/gis/mark.hpp"

#include <charconv>
#include <ranges>

#include "tranca/model/error.hpp"

namespace tranca::workspace {

Mark markOf(const LayerView& layer) {
  const View& view = layer.view();
  Mark mark{layer.record().id, layer.record().revision,
            view.at() ? *view.at() : view.store().log.lastCommit()};
  for (const Changeset& changeset : layer.unpublished()) mark.unpublished.insert(changeset.changeset);
  return mark;
}

std::string formatMark(const Mark& mark) {
  std::string text = fmt::format("{}.{}.{}", mark.layer.value, mark.revision.value, mark.commit.value);
  for (const ChangesetId id : mark.unpublished) text += fmt::format(".{}", id.value);
  return text;
}

Mark parseMark(std::string_view text, const LayerRecord& layer) {
  std::vector<std::int64_t> numbers;
  for (const auto part : std::views::split(text, '.'))
    std::from_chars(part.data(), part.data() + part.size(), numbers.emplace_back());
  numbers.resize(std::max<std::size_t>(numbers.size(), 3));
  Mark mark{layer.id, Revision{numbers[1]}, CommitNumber{numbers[2]}};
  for (const std::int64_t id : numbers | std::views::drop(3)) mark.unpublished.emplace(id);
  if (formatMark(mark) != text || mark.revision > layer.revision) {
    refuse(ErrorCode::invalidRequest,
           "That is no mark of the layer '{}'. Read the layer for one, and then all its features.",
           layer.name);
  }
  return mark;
}

ChangeFinder::ChangeFinder(const LayerView& layer, const Mark& then) : store_(layer.view().store()) {
  const Mark now = markOf(layer);
  std::set<ChangesetId> candidates = then.unpublished;
  candidates.insert(now.unpublished.begin(), now.unpublished.end());
  const auto [earlier, later] = std::minmax(then.commit, now.commit);
  for (const ChangesetId id : store_.changesets.published(now.layer, earlier, later)) candidates.insert(id);
  for (const ChangesetId id : candidates) {
    const auto changeset = store_.changesets.find(id);
    if (!changeset || changeset->layer != now.layer) continue;
    const auto has = [&](const Mark& mark) {
      return mark.unpublished.contains(id) || (changeset->commit && changeset->commit <= mark.commit);
    };
    const Revision after = has(then) && has(now) ? then.revision : Revision{};
    if (changeset->revised > after) sources_[id] = after;
  }
}

std::vector<FeatureId> ChangeFinder::ids(FeatureId first, std::size_t limit) const {
  std::set<FeatureId> ids;
  for (const auto& [changeset, after] : sources_) {
    for (const FeatureId id : store_.features.idsChanged(changeset, after, first, limit)) ids.insert(id);
    while (ids.size() > limit) ids.erase(std::prev(ids.end()));
  }
  return {ids.begin(), ids.end()};
}

}  // namespace tranca::workspace
