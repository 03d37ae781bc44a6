#include "tranca/client/gis/working/region_options.hpp"

#include <nlohmann/json.hpp>

#include <cstdint>
#include <limits>

#include "tranca/client/failure.hpp"
#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/remote/records.hpp"

namespace tranca::client {

std::optional<Box> boxGiven(const Arguments& given) {
  const auto typed = given.find("--bbox");
  if (!typed) return std::nullopt;
  const auto box = parseBox(*typed);
  if (!box)
    fail(Fault::usage, "--bbox needs four numbers W,S,E,N, such as 174.7,-41.3,174.8,-41.2, and not '{}'.",
         *typed);
  if (box->west > box->east || box->south > box->north)
    fail(Fault::usage, "In --bbox {}, west exceeds east or south exceeds north. The order is W,S,E,N.",
         *typed);
  return box;
}

std::optional<Region> regionGiven(const Arguments& given) {
  Region region{given.text("--layer"), boxGiven(given)};
  if (const auto id = given.number("--feature", std::numeric_limits<std::int64_t>::min()))
    region.feature = FeatureId{*id};
  if (region.area && region.feature) fail(Fault::usage, "Give --bbox or --feature, and not both.");
  if (given.has("--layer") && region.layer.empty()) fail(Fault::usage, "--layer needs a name.");
  return region == Region{} ? std::nullopt : std::optional(region);
}

Json targetsOf(const std::set<ObjectId>& objects, const std::optional<Region>& region, Scope scope) {
  Json targets = targetsOf(objects, region ? Scope::self : scope);
  if (!region) return targets;
  for (Json& target : targets) putRegion(target, *region);
  return targets;
}

bool namesRegion(const std::optional<Region>& named, const Region& held) {
  if (!named) return true;
  if (!named->layer.empty() && named->layer != held.layer) return false;
  if (named->area) return held.area && (named->area == held.area || named->area->overlaps(*held.area));
  return !named->feature || named->feature == held.feature;
}

std::string describePlace(const Json& record) {
  const auto region = regionFrom(record);
  return region ? fmt::format("{} of {}", toString(*region), textOf(record, "path")) : textOf(record, "path");
}

}  // namespace tranca::client
