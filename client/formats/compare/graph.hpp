#pragma once

#include <unordered_map>

#include "tranca/formats/compare/items.hpp"
#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/step/entity.hpp"

namespace tranca::formats::step {

Hash hashOfText(std::string_view text);
/// Depends on the order of its arguments.
Hash combined(Hash first, Hash second);

/// Hashes an entity by its values and the hashes of all that it refers to, so that entity numbers do not
/// count. It keeps each entity's references and a hash of the rest, but not its text.
class Graph {
 public:
  explicit Graph(limits::Budget& budget) : budget_(budget) {}

  void add(EntityId id, std::string_view text);

  /// Call these once every entity has been added.
  Hash hashOf(EntityId id);
  /// For an attribute. If it is a list of references, their order does not count.
  Hash hashOfValue(std::string_view value);

 private:
  struct Link {
    EntityId target;
    /// Where the reference stands. The members of a set share one place.
    std::uint64_t place;
  };

  enum class State : std::uint8_t { fresh, open, done };

  struct Node {
    /// Of its own values and, as `firstLink` passes them, of its references.
    Hash hash = 0;
    std::size_t firstLink = 0;
    std::size_t endLink = 0;
    State state = State::fresh;
  };

  Node parse(std::string_view text, bool listsAreSets);
  Hash resolve(Node& start);

  limits::Budget& budget_;
  std::unordered_map<EntityId, Node> nodes_;
  std::vector<Link> links_;
};

}  // namespace tranca::formats::step
