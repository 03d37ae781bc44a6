#include <algorithm>
#include <array>
#include <unordered_set>

#include "tranca/formats/compare/graph.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/step/scanner.hpp"

namespace tranca::formats::step {
namespace {

/// Whether an entity starts as every IfcRoot does: GlobalId, OwnerHistory, Name, Description. This holds for
/// all IFC schemas, and spares a table of each.
bool isIfcRoot(std::string_view type, const Values& values) {
  const auto inAlphabet = [](char byte) {
    return isLetter(byte) || isDigit(byte) || byte == '_' || byte == '$';
  };
  const auto isLabel = [](std::string_view value) { return value == "$" || value.starts_with('\''); };
  const std::string_view id = values[0];
  if (id.size() != 24 || !std::all_of(id.begin() + 1, id.end() - 1, inAlphabet)) return false;
  if (!(values[1] == "$" || values[1].starts_with('#')) || !isLabel(values[2]) || !isLabel(values[3]))
    return false;
  // These start with a name, which may look like a GlobalId by chance.
  constexpr std::array<std::string_view, 8> named{"IFCPROPERTY",       "IFCQUANTITY",    "IFCMATERIAL",
                                                  "IFCCLASSIFICATION", "IFCDOCUMENT",    "IFCLIBRARY",
                                                  "IFCPERSON",         "IFCORGANIZATION"};
  return type == "IFCPROPERTYSET" ||
         std::none_of(named.begin(), named.end(), [&](auto start) { return type.starts_with(start); });
}

bool isPropertyDefinition(std::string_view type) {
  return type == "IFCPROPERTYSET" || type == "IFCELEMENTQUANTITY" || type.ends_with("PROPERTIES") ||
         type.ends_with("TEMPLATE");
}

/// How a relationship bears on the elements in one of its attributes, given the entity in another.
struct IfcRelationship {
  std::string_view typeStart;
  std::size_t elements;
  std::size_t other;
  Hash Item::*aspect;
};

constexpr std::array ifcRelationships{
    IfcRelationship{"IFCRELDEFINESBY", 4, 5, &Item::properties},
    IfcRelationship{"IFCRELASSOCIATES", 4, 5, &Item::properties},
    IfcRelationship{"IFCRELVOIDSELEMENT", 4, 5, &Item::geometry},
    IfcRelationship{"IFCRELAGGREGATES", 5, 4, &Item::structure},
    IfcRelationship{"IFCRELNESTS", 5, 4, &Item::structure},
    IfcRelationship{"IFCRELFILLSELEMENT", 5, 4, &Item::structure},
    IfcRelationship{"IFCRELCONTAINEDINSPATIALSTRUCTURE", 4, 5, &Item::structure},
    IfcRelationship{"IFCRELASSIGNSTOGROUP", 4, 6, &Item::structure},
};

class IfcModel {
 public:
  void take(const Entity& entity) {
    const std::string_view type = entity.type();
    if (type.ends_with("PLACEMENT")) placements_.insert(entity.id());
    if (type == "IFCPRODUCTDEFINITIONSHAPE" || type == "IFCPRODUCTREPRESENTATION" ||
        type == "IFCREPRESENTATIONMAP") {
      shapes_.insert(entity.id());
    }
    const Values values =
        entity.text().substr(type.size()).starts_with("('") ? entity.attributes() : Values();
    if (!isIfcRoot(type, values)) {
      if (type != "IFCOWNERHISTORY") graph_.add(entity.id(), entity.text());
    } else if (type.starts_with("IFCREL")) {
      budget_.keep(entity.text().size());
      relationships_.emplace_back(entity.text());
    } else if (isPropertyDefinition(type)) {
      // Exporters make up a new GlobalId for these each time.
      graph_.add(entity.id(), std::string(type) + "(" + std::string(values[2].begin(), entity.text().end()));
    } else {
      // To whatever refers to it, an element is its GlobalId.
      graph_.add(entity.id(), values[0]);
      budget_.keep(entity.text().size() + 2 * sizeof(Item));
      elements_[entity.id()].text = entity.text();
    }
  }

  Items items() {
    for (auto& [id, element] : elements_) element.own = element.whole = describe(Entity(id, element.text));
    for (const std::string& text : relationships_) relate(Entity(noEntity, text));
    Items items;
    for (const auto& [id, element] : elements_) {
      const auto [entry, isNew] = items.try_emplace(stringOf(element.text), element.whole);
      if (isNew) continue;
      for (const auto aspect :
           {&Item::attributes, &Item::placement, &Item::geometry, &Item::properties, &Item::structure}) {
        entry->second.*aspect += element.whole.*aspect;
      }
    }
    return items;
  }

 private:
  struct Element {
    std::string text;
    /// Without and with what its relationships add.
    Item own;
    Item whole;
  };

  Item describe(const Entity& element) {
    const Values values = element.attributes();
    Item item{.type = toUtf8(element.type()),
              .name = stringOf(values[2]),
              .attributes = hashOfText(element.type())};
    const bool isType = element.type().ends_with("TYPE") || element.type().ends_with("STYLE");
    for (std::size_t index = 2; index < values.size(); ++index) {
      if (values[index] == "$") continue;
      const std::vector<EntityId> ids = idsIn(values[index]);
      const EntityId first = ids.empty() ? noEntity : ids[0];
      Hash Item::*aspect = &Item::attributes;
      if (isType && index == 5) aspect = &Item::properties;
      if (placements_.contains(first)) aspect = &Item::placement;
      if (shapes_.contains(first)) aspect = &Item::geometry;
      item.*aspect += combined(index, graph_.hashOfValue(values[index]));
    }
    return item;
  }

  /// What the entity `other` adds to an aspect of the elements that are related to it.
  Hash contribution(EntityId other, Hash Item::*aspect) {
    const auto element = elements_.find(other);
    if (element == elements_.end() || aspect == &Item::structure) return graph_.hashOf(other);
    const Item& item = element->second.own;
    // An opening shapes the element that it is cut from; a type gives its properties to its occurrences.
    return aspect == &Item::geometry ? combined(item.placement, item.geometry)
                                     : combined(item.attributes, item.properties);
  }

  void relate(const Entity& entity) {
    const Values values = entity.attributes();
    for (const IfcRelationship& kind : ifcRelationships) {
      if (!entity.type().starts_with(kind.typeStart)) continue;
      Hash hash = 0;
      for (const EntityId other : idsIn(values[kind.other])) {
        hash += combined(hashOfText(entity.type()), contribution(other, kind.aspect));
      }
      for (const EntityId id : idsIn(values[kind.elements])) {
        const auto element = elements_.find(id);
        if (element != elements_.end()) element->second.whole.*kind.aspect += hash;
      }
    }
  }

  limits::Budget budget_;
  Graph graph_{budget_};
  std::map<EntityId, Element> elements_;
  std::vector<std::string> relationships_;
  std::unordered_set<EntityId> placements_;
  std::unordered_set<EntityId> shapes_;
};

}  // namespace

Items elementsOf(Scanner& scanner) {
  IfcModel model;
  while (const auto entity = scanner.next()) model.take(*entity);
  return model.items();
}

}  // namespace tranca::formats::step
