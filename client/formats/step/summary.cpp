#include "tranca/formats/step/summary.hpp"

#include <nlohmann/json.hpp>

namespace tranca::formats::step {
namespace {

using nlohmann::json;

/// A bill of materials needs them all. So many fit in a version's attributes even with the longest names.
constexpr std::size_t mostEdges = 2000;
constexpr std::size_t mostStoreys = 100;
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

/// A name for each definition in the tree. Parts with one label are one part, but two assemblies are not:
/// their contents would add up. These get a number, and so do labels that differ only beyond the cut.
std::map<EntityId, std::string> namesOf(const Assembly& assembly) {
  std::map<std::pair<std::string_view, EntityId>, std::set<EntityId>> alike;
  for (const auto& [parent, children] : assembly.tree.edges()) {
    alike[{assembly.labelOf(parent), parent}].insert(parent);
    for (const auto& [child, quantity] : children) {
      if (!assembly.tree.edges().contains(child)) alike[{assembly.labelOf(child), noEntity}].insert(child);
    }
  }
  std::map<std::string, std::size_t> uses;
  std::map<EntityId, std::string> names;
  for (const auto& [key, definitions] : alike) {
    std::string name = shortened(key.first);
    // A number may give what is another product's label.
    while (++uses[name] > 1) name += " (" + std::to_string(uses[name]) + ')';
    for (const EntityId definition : definitions) names[definition] = name;
  }
  return names;
}

/// Sorted, so that the order of the file does not show.
json edgesOf(const Assembly& assembly, const std::set<EntityId>& external, std::size_t& count) {
  const std::map<EntityId, std::string> names = namesOf(assembly);
  std::vector<std::tuple<std::string_view, std::string_view, std::uint64_t, bool>> edges;
  for (const auto& [parent, children] : assembly.tree.edges()) {
    for (const auto& [child, quantity] : children) {
      edges.emplace_back(names.at(parent), names.at(child), quantity,
                         external.contains(assembly.productOf(child)));
    }
  }
  std::sort(edges.begin(), edges.end());
  count = edges.size();
  edges.resize(std::min(count, mostEdges));
  json list = json::array();
  for (const auto& [parent, child, quantity, isExternal] : edges) {
    list.push_back({{"parent", parent}, {"child", child}, {"quantity", quantity}});
    if (isExternal) list.back()["external"] = true;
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

std::string summariseStep(std::string_view schema, const Assembly& assembly,
                          const std::set<EntityId>& external) {
  std::size_t edgeCount = 0;
  json summary{{"format", "STEP"},
               {"schema", shortened(schema)},
               {"products", assembly.products.size()},
               {"usages", assembly.usages.size()},
               {"roots", assembly.roots.size()},
               {"assembly", edgesOf(assembly, external, edgeCount)}};
  summary["edges"] = edgeCount;
  if (edgeCount > mostEdges) summary["truncated"] = true;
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
    if (storeys.size() > mostStoreys) storeys.erase(std::prev(storeys.end()));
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
  if (counts.size() > mostTypes || storeyCount > mostStoreys) summary["truncated"] = true;
  return summary.dump();
}

}  // namespace tranca::formats::step
