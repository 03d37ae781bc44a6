#include "tranca/formats/step/summary.hpp"

#include <nlohmann/json.hpp>

namespace tranca::formats::step {
namespace {

using nlohmann::json;

constexpr std::size_t mostListed = 100;
constexpr std::size_t mostTypes = 200;
constexpr std::size_t longestName = 100;

/// Cuts `name` between characters, and blanks control characters, which JSON would make six times as long.
std::string shortened(std::string_view name) {
  std::string text = toUtf8(name.substr(0, limits::pathBytes * 4));
  std::replace_if(
      text.begin(), text.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
  if (text.size() <= longestName) return text;
  std::size_t length = longestName;
  while ((text[length] & 0xC0) == 0x80) --length;
  return text.substr(0, length) + "…";
}

/// Sorted, so that the order of the file does not show.
json edgesOf(const Assembly& assembly, std::size_t& count) {
  std::vector<std::tuple<std::string_view, std::string_view, std::uint64_t>> edges;
  for (const auto& [parent, children] : assembly.tree.edges()) {
    for (const auto& [child, quantity] : children) {
      edges.emplace_back(assembly.labelOf(parent), assembly.labelOf(child), quantity);
    }
  }
  std::sort(edges.begin(), edges.end());
  count = edges.size();
  edges.resize(std::min(count, mostListed));
  json list = json::array();
  for (const auto& [parent, child, quantity] : edges) {
    list.push_back({{"parent", shortened(parent)}, {"child", shortened(child)}, {"quantity", quantity}});
  }
  return list;
}

using TypeCounts = std::map<std::string, std::uint64_t, std::less<>>;

json commonestTypes(const TypeCounts& counts) {
  std::vector<std::pair<std::string_view, std::uint64_t>> types(counts.begin(), counts.end());
  std::stable_sort(types.begin(), types.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  types.resize(std::min(types.size(), mostTypes));
  json object = json::object();
  for (const auto& [type, count] : types) object[shortened(type)] = count;
  return object;
}

}  // namespace

std::string summariseStep(std::string_view schema, const Assembly& assembly) {
  std::size_t edgeCount = 0;
  json summary{{"format", "STEP"},
               {"schema", shortened(schema)},
               {"products", assembly.products.size()},
               {"usages", assembly.usages.size()},
               {"roots", assembly.roots.size()},
               {"assembly", edgesOf(assembly, edgeCount)}};
  summary["edges"] = edgeCount;
  if (edgeCount > mostListed) summary["truncated"] = true;
  const auto extents = assembly.tree.extents();
  const auto rank = [&](EntityId root) {
    const Usages::Extent extent = lookUp(extents, root);
    return std::tuple(extent.leaves, extent.depth, assembly.labelOf(root));
  };
  const auto root = std::max_element(assembly.roots.begin(), assembly.roots.end(),
                                     [&](EntityId left, EntityId right) { return rank(left) < rank(right); });
  if (root != assembly.roots.end()) {
    const auto [leaves, depth, label] = rank(*root);
    summary.update({{"root", shortened(label)}, {"leafInstances", leaves}, {"depth", depth}});
  }
  return summary.dump();
}

std::string summariseIfc(Scanner& scanner) {
  TypeCounts counts;
  std::multiset<std::string> storeys;
  std::uint64_t entities = 0;
  std::uint64_t aggregations = 0;
  std::uint64_t containments = 0;
  limits::Budget budget;
  while (const auto entity = scanner.next()) {
    ++entities;
    const std::string_view type = entity->type();
    if (type.empty()) continue;
    if (!counts.contains(type)) {
      budget.keep(type.size());
      counts.emplace(type, 0);
    }
    ++counts.find(type)->second;
    if (type == "IFCRELAGGREGATES") aggregations += idsIn(entity->attributes()[5]).size();
    if (type == "IFCRELCONTAINEDINSPATIALSTRUCTURE") containments += idsIn(entity->attributes()[4]).size();
    if (type == "IFCBUILDINGSTOREY") storeys.insert(shortened(stringOf(entity->attributes()[2])));
    if (storeys.size() > mostListed) storeys.erase(std::prev(storeys.end()));
  }
  const auto storeyCount = counts.contains("IFCBUILDINGSTOREY") ? counts["IFCBUILDINGSTOREY"] : 0;
  json summary{{"format", "IFC"},
               {"schema", shortened(scanner.schema())},
               {"entities", entities},
               {"storeys", storeyCount},
               {"storeyNames", storeys},
               {"types", commonestTypes(counts)},
               {"aggregationEdges", aggregations},
               {"containmentEdges", containments}};
  if (counts.size() > mostTypes || storeyCount > mostListed) summary["truncated"] = true;
  return summary.dump();
}

}  // namespace tranca::formats::step
