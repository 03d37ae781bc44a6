#include <unordered_set>

#include "tranca/formats/compare/graph.hpp"
#include "tranca/formats/step/documents.hpp"
#include "tranca/formats/step/scanner.hpp"

namespace tranca::formats::step {
namespace {

/// In STEP a product refers to nothing that describes it: shapes and properties refer to the product.
class StepModel {
 public:
  void take(const Entity& entity) {
    graph_.add(entity.id(), entity.text());
    assembly_.take(entity, budget_);
    documents_.take(entity, budget_);
    if (entity.type() == "AXIS2_PLACEMENT_3D") axes_.insert(entity.id());
    if (takeDescription(entity) || takeRelationship(entity)) budget_.keep(entity.text().size());
  }

  Items items() {
    assembly_.finish();
    for (const auto& [id, product] : assembly_.products) {
      Item& item = items_.try_emplace(product.label(), Item{"PRODUCT", product.name}).first->second;
      item.attributes += combined(hashOfText(product.name), hashOfText(product.description));
    }
    for (const auto& [formation, version] : versions_) add(formation, &Item::attributes, version);
    for (const auto& [id, usage] : assembly_.usages) {
      add(usage.parent, &Item::structure,
          hashOfText(assembly_.labelOf(usage.child)) * assembly_.quantityOf(usage));
    }
    for (const auto& [reference, products] : documents_.files(assembly_)) {
      for (const EntityId product : products) add(product, &Item::structure, hashOfText(reference.text));
    }
    addRepresentations();
    for (const auto& [shape, relationship] : placed_) {
      const EntityId transformation = lookUp(transformed_, relationship, noEntity);
      const auto [from, to] = lookUp(transformations_, transformation, {transformation, noEntity});
      addPlacement(subjectOf(shape), combined(graph_.hashOf(from), graph_.hashOf(to)));
    }
    return std::move(items_);
  }

 private:
  using Pair = std::pair<EntityId, EntityId>;

  struct Property {
    EntityId subject = noEntity;
    Hash name = 0;
    bool isShape = false;
  };

  bool takeDescription(const Entity& entity) {
    const std::string_view type = entity.type();
    if (entity.is("PRODUCT_DEFINITION_SHAPE") || entity.is("PROPERTY_DEFINITION") ||
        entity.is("SHAPE_ASPECT")) {
      const Values values = entity.attributes({"PROPERTY_DEFINITION", "SHAPE_ASPECT"});
      properties_[entity.id()] = {idOf(values[2]),
                                  combined(hashOfText(stringOf(values[0])), hashOfText(stringOf(values[1]))),
                                  entity.is("PRODUCT_DEFINITION_SHAPE")};
    } else if (type == "SHAPE_DEFINITION_REPRESENTATION" || type == "PROPERTY_DEFINITION_REPRESENTATION") {
      represented_.emplace_back(idOf(entity.attributes()[0]), idOf(entity.attributes()[1]));
    } else if (type == "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") {
      placed_.emplace_back(idOf(entity.attributes()[1]), idOf(entity.attributes()[0]));
    } else if (type.ends_with("SHAPE_REPRESENTATION")) {
      shapes_[entity.id()] = {idsIn(entity.attributes()[1]), idOf(entity.attributes()[2])};
    } else if (assembly_.formations.contains(entity.id())) {
      versions_[entity.id()] = hashOfText(stringOf(entity.attributes({"PRODUCT_DEFINITION_FORMATION"})[0]));
    } else {
      return false;
    }
    return true;
  }

  bool takeRelationship(const Entity& entity) {
    constexpr std::string_view transformed = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
    if (entity.is(transformed)) {
      transformed_[entity.id()] = idOf(entity.attributes({"REPRESENTATION_RELATIONSHIP", transformed})[4]);
    } else if (entity.is("SHAPE_REPRESENTATION_RELATIONSHIP") || entity.is("REPRESENTATION_RELATIONSHIP")) {
      const Values values = entity.attributes({"REPRESENTATION_RELATIONSHIP"});
      related_.emplace_back(idOf(values[2]), idOf(values[3]));
    } else if (entity.type() == "ITEM_DEFINED_TRANSFORMATION") {
      transformations_[entity.id()] = {idOf(entity.attributes()[2]), idOf(entity.attributes()[3])};
    } else {
      return false;
    }
    return true;
  }

  /// The definition or usage that a property is of, perhaps by way of a shape and an aspect of it.
  EntityId subjectOf(EntityId property) const {
    for (int step = 0; step < 8 && properties_.contains(property); ++step)
      property = properties_.at(property).subject;
    return property;
  }

  /// Leaves out the axes among a shape's items. They place the children of an assembly, or the part in its
  /// parents, and count as placement there.
  Hash hashOfShape(EntityId id) {
    const auto shape = shapes_.find(id);
    if (shape == shapes_.end()) return graph_.hashOf(id);
    const auto [known, isNew] = shapeHashes_.try_emplace(id, graph_.hashOf(shape->second.context));
    if (!isNew) return known->second;
    for (const EntityId item : shape->second.items) {
      if (!axes_.contains(item)) known->second += combined(0, graph_.hashOf(item));
    }
    return known->second;
  }

  void addRepresentations() {
    // The solid is often in a second representation, related to the product's own.
    std::map<EntityId, Hash> neighbours;
    for (const auto& [first, second] : related_) {
      neighbours[first] += hashOfShape(second);
      neighbours[second] += hashOfShape(first);
    }
    for (const auto& [id, representation] : represented_) {
      const Property property = lookUp(properties_, id);
      const EntityId subject = subjectOf(id);
      const Hash value = combined(property.name, graph_.hashOf(representation));
      if (const auto usage = assembly_.usages.find(subject); usage != assembly_.usages.end()) {
        if (property.isShape) addPlacement(subject, graph_.hashOf(representation));
        if (!property.isShape) add(usage->second.parent, &Item::properties, value);
      } else if (property.isShape || shapes_.contains(representation)) {
        add(subject, &Item::geometry, hashOfShape(representation) + lookUp(neighbours, representation));
      } else {
        add(subject, &Item::properties, value);
      }
    }
  }

  /// Where a child sits belongs to its parent.
  void addPlacement(EntityId usageId, Hash hash) {
    const auto usage = assembly_.usages.find(usageId);
    if (usage == assembly_.usages.end()) return;
    add(usage->second.parent, &Item::placement,
        combined(hashOfText(assembly_.labelOf(usage->second.child)), hash));
  }

  void add(EntityId subject, Hash Item::*aspect, Hash hash) {
    const auto product = assembly_.products.find(assembly_.productOf(subject));
    if (product != assembly_.products.end()) items_[product->second.label()].*aspect += combined(1, hash);
  }

  struct Shape {
    std::vector<EntityId> items;
    EntityId context = noEntity;
  };

  limits::Budget budget_;
  Graph graph_{budget_};
  Assembly assembly_;
  Documents documents_;
  std::unordered_set<EntityId> axes_;
  std::map<EntityId, Hash> versions_;
  std::map<EntityId, Property> properties_;
  std::map<EntityId, Shape> shapes_;
  std::map<EntityId, Hash> shapeHashes_;
  /// A property and its representation.
  std::vector<Pair> represented_;
  /// Two representations of one thing.
  std::vector<Pair> related_;
  /// The shape of a usage and the relationship that places it.
  std::vector<Pair> placed_;
  /// From such a relationship to its transformation, and from that to its two axes.
  std::map<EntityId, EntityId> transformed_;
  std::map<EntityId, Pair> transformations_;
  Items items_;
};

}  // namespace

Items productsOf(Scanner& scanner) {
  StepModel model;
  while (const auto entity = scanner.next()) model.take(*entity);
  return model.items();
}

}  // namespace tranca::formats::step
