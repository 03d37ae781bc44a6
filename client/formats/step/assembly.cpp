#include "tranca/formats/step/assembly.hpp"

#include "tranca/formats/input/text.hpp"

namespace tranca::formats::step {
namespace {

/// The whole number in `COUNT_MEASURE(4.)`; 1 for a measure of another kind, such as a length of cable.
std::uint64_t countOf(std::string_view measure) {
  if (!measure.starts_with("COUNT_MEASURE(")) return 1;
  const std::string_view number = Values(measure)[0];
  double count = 1;
  std::from_chars(number.data(), number.data() + number.size(), count);
  return count >= 1 ? static_cast<std::uint64_t>(std::min(count, static_cast<double>(maxQuantity))) : 1;
}

std::string labelIn(std::string_view value) {
  std::string text(trimmed(stringOf(value)));
  if (text.size() <= limits::pathBytes) return text;
  throw Fault("a product's id or name in it is over " + std::to_string(limits::pathBytes) + " bytes");
}

}  // namespace

void Assembly::take(const Entity& entity, limits::Budget& budget) {
  const EntityId id = entity.id();
  if (entity.is("PRODUCT")) {
    const Values values = entity.attributes({"PRODUCT"});
    products[id] = {labelIn(values[0]), labelIn(values[1]), stringOf(values[2])};
  } else if (entity.is("PRODUCT_DEFINITION_FORMATION") ||
             entity.is("PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE")) {
    formations[id] = idOf(entity.attributes({"PRODUCT_DEFINITION_FORMATION"})[2]);
  } else if (entity.is("PRODUCT_DEFINITION") || entity.is("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")) {
    definitions[id] = idOf(entity.attributes({"PRODUCT_DEFINITION"})[2]);
  } else if (entity.is("NEXT_ASSEMBLY_USAGE_OCCURRENCE") ||
             entity.type() == "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE") {
    const Values values = entity.attributes({"PRODUCT_DEFINITION_RELATIONSHIP", "ASSEMBLY_COMPONENT_USAGE",
                                             "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE"});
    usages[id] = {idOf(values[3]), idOf(values[4]), idOf(values[6])};
  } else if (entity.is("MEASURE_WITH_UNIT")) {
    measures[id] = countOf(entity.attributes({"MEASURE_WITH_UNIT"})[0]);
  } else if (entity.is("DOCUMENT_PRODUCT_EQUIVALENCE")) {
    const Values values = entity.attributes({"DOCUMENT_PRODUCT_ASSOCIATION"});
    documentProducts[idOf(values[2])] = idOf(values[3]);
  } else {
    return;
  }
  budget.keep(entity.text().size());
}

void Assembly::finish() {
  std::erase_if(usages, [](const auto& entry) {
    return entry.second.parent == noEntity || entry.second.child == noEntity;
  });
  for (const auto& [id, usage] : usages) tree.add(usage.parent, usage.child, quantityOf(usage));
  std::set<EntityId> documents;
  for (auto& [document, product] : documentProducts) {
    product = productOf(product);
    documents.insert(product);
  }
  for (const EntityId product : documents) products.erase(product);
  for (const auto& [definition, formation] : definitions) {
    if (!tree.isUsed(definition) && products.contains(productOf(definition))) roots.push_back(definition);
  }
}

EntityId Assembly::productOf(EntityId entity) const {
  const EntityId formation = lookUp(definitions, entity, entity);
  return lookUp(formations, formation, products.contains(entity) ? entity : noEntity);
}

std::string_view Assembly::labelOf(EntityId entity) const {
  const auto product = products.find(productOf(entity));
  return product == products.end() ? std::string_view() : product->second.label();
}

}  // namespace tranca::formats::step
