#include "tranca/formats/compare/items.hpp"

#include "tranca/formats/step/scanner.hpp"

namespace tranca::formats::step {
namespace {

std::vector<std::string> changedAspects(const Item& before, const Item& after) {
  std::vector<std::string> aspects;
  if (before.attributes != after.attributes) aspects.emplace_back("attributes");
  if (before.placement != after.placement) aspects.emplace_back("placement");
  if (before.geometry != after.geometry) aspects.emplace_back("geometry");
  if (before.properties != after.properties) aspects.emplace_back("properties");
  if (before.structure != after.structure) aspects.emplace_back("structure");
  return aspects;
}

}  // namespace

Items itemsOf(std::istream& content) {
  Scanner scanner(content);
  return scanner.isIfc() ? elementsOf(scanner) : productsOf(scanner);
}

Comparison differences(const Items& before, const Items& after) {
  Comparison comparison;
  for (const auto& [id, item] : before) {
    if (!after.contains(id)) comparison.removed.push_back({id, item.type, item.name});
  }
  for (const auto& [id, item] : after) {
    const auto older = before.find(id);
    if (older == before.end()) {
      comparison.added.push_back({id, item.type, item.name});
    } else if (auto aspects = changedAspects(older->second, item); !aspects.empty()) {
      comparison.changed.push_back({id, item.type, item.name, std::move(aspects)});
    }
  }
  return comparison;
}

}  // namespace tranca::formats::step
