#pragma once

#include <map>
#include <set>

#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/step/entity.hpp"
#include "tranca/formats/usages.hpp"

namespace tranca::formats::step {

/// What `map` holds for `key`, or else `absent`. Any entity may refer to one that does not exist.
template <typename Map>
typename Map::mapped_type lookUp(const Map& map, EntityId key, typename Map::mapped_type absent = {}) {
  const auto found = map.find(key);
  return found == map.end() ? absent : found->second;
}

/// The products of a STEP file and their usages. A product has formations (versions), which have definitions,
/// and usages run between definitions.
struct Assembly {
  struct Product {
    std::string id;
    std::string name;
    std::string description;
    const std::string& label() const { return id.empty() ? name : id; }
  };

  struct Usage {
    EntityId parent;
    EntityId child;
    /// The measure of a quantified usage.
    EntityId measure;
  };

  void take(const Entity& entity, limits::Budget& budget);
  /// Drops the products that only stand for documents, and fills `tree` and `roots`.
  void finish();

  /// The product of a product, formation or definition; noEntity for anything else.
  EntityId productOf(EntityId entity) const;
  /// The label of that product, or nothing.
  std::string_view labelOf(EntityId entity) const;
  std::uint64_t quantityOf(const Usage& usage) const { return lookUp(measures, usage.measure, 1); }

  std::map<EntityId, Product> products;
  /// To the product of each.
  std::map<EntityId, EntityId> formations;
  /// To the formation of each.
  std::map<EntityId, EntityId> definitions;
  std::map<EntityId, Usage> usages;
  std::map<EntityId, std::uint64_t> measures;
  /// From a document to the product that stands for it.
  std::map<EntityId, EntityId> documentProducts;

  Usages tree;
  /// The definitions that nothing uses.
  std::vector<EntityId> roots;
};

}  // namespace tranca::formats::step
