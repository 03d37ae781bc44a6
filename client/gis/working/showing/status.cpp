#include "tranca/client/gis/working/showing/status.hpp"

#include <nlohmann/json.hpp>

#include <map>
#include <string>

#include "tranca/client/gis/remote/feature_json.hpp"

namespace tranca::client {

void reportDatasetStatus(const DatasetHolding& holding, const DatasetEdits& edits, Report& report) {
  const auto line = [&](Colour colour, const std::string& text) {
    report.colouredLine(colour, "    " + text);
  };
  if (!edits.problem.empty()) line(Colour::red, edits.problem);
  for (const LayerCounts& counts : edits.layers) line(Colour::red, describe(counts));
  for (const auto& [layer, ids] : edits.conflicts) {
    line(Colour::yellow,
         fmt::format("{}: {} with a newer version in the workspace; 'tranca update' names them", layer,
                     counted(ids.size(), "edited feature")));
  }
  std::map<std::string, std::size_t> features;
  for (const RegionLock& lock : holding.locks) {
    if (lock.region.feature) {
      ++features[lock.region.layer];
      continue;
    }
    line(Colour::none,
         fmt::format("{} {}{}", lock.mode == Mode::derive ? "checked out" : "read lock on",
                     toString(lock.region), lock.permits.empty() ? "" : ", permits " + listed(lock.permits)));
  }
  for (const auto& [layer, count] : features)
    line(Colour::none, fmt::format("locks on {} of layer '{}'", counted(count, "feature"), layer));
  for (const HeldRegion& lent : holding.lent)
    line(Colour::none,
         fmt::format("{} {}", lent.heldAs == HeldAs::copy ? "copy of" : "borrowed", toString(lent.region)));
}

Json jsonOfDatasetStatus(const DatasetHolding& holding, const DatasetEdits& edits) {
  Json status{{"dataset", true}, {"layers", Json::array()}, {"regions", Json::array()}};
  if (!edits.problem.empty()) status["problem"] = printable(edits.problem);
  for (const LayerCounts& counts : edits.layers) {
    Json& layer = status["layers"].emplace_back(jsonOf(counts));
    if (!edits.conflicts.contains(counts.layer)) continue;
    for (const FeatureId id : edits.conflicts.at(counts.layer)) layer["conflicts"].push_back(id.value);
  }
  Json& regions = status["regions"];
  for (const RegionLock& lock : holding.locks)
    putRegion(regions.emplace_back(Json{{"mode", nameOf(lock.mode)}, {"permits", jsonOf(lock.permits)}}),
              lock.region);
  for (const HeldRegion& lent : holding.lent)
    putRegion(regions.emplace_back(Json{{"held_as", nameOf(lent.heldAs)}}), lent.region);
  return status;
}

}  // namespace tranca::client
