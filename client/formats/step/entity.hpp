#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

/// ISO 10303-21, the text form of STEP and IFC. Values are views of text that the scanner has freed of
/// comments and spaces, and are taken apart only when asked for.
namespace tranca::formats::step {

/// The number after `#`.
using EntityId = std::uint64_t;
/// Stands for a value that is not a reference.
inline constexpr EntityId noEntity = ~EntityId{0};

/// The members of a list. Those past the end read as empty, so a malformed entity needs no checks of its own.
class Values {
 public:
  Values() = default;
  /// Of `(a,b)` or `TYPE(a,b)`.
  explicit Values(std::string_view list) { append(list); }
  /// Adds the first 64 members of another list, which is more than any entity has attributes.
  void append(std::string_view list);

  std::string_view operator[](std::size_t index) const { return index < size() ? values_[index] : ""; }
  std::size_t size() const { return values_.size(); }

 private:
  std::vector<std::string_view> values_;
};

/// A view of `TYPE(a,b)`, or of a complex instance `(ONE(a)TWO(b))`.
class Entity {
 public:
  Entity(EntityId id, std::string_view text);

  EntityId id() const { return id_; }
  std::string_view text() const { return text_; }
  /// Empty for a complex instance.
  std::string_view type() const { return type_; }
  /// Whether this is its type, or one of those of a complex instance.
  bool is(std::string_view type) const { return type_.empty() ? !part(type).empty() : type == type_; }

  /// All attributes of a simple instance. For a complex one, those of the types in `lineage`, supertypes
  /// first.
  Values attributes(std::initializer_list<std::string_view> lineage = {}) const;

 private:
  std::string_view part(std::string_view type) const;

  EntityId id_;
  std::string_view text_;
  std::string_view type_;
  std::vector<std::string_view> parts_;
};

/// Where the string that opens at `text[quote]` ends: the position after its closing quote.
std::size_t endOfString(std::string_view text, std::size_t quote);

EntityId idOf(std::string_view value);
/// Every reference in `value`, at any depth.
std::vector<EntityId> idsIn(std::string_view value);

/// The first string in `value`, in UTF-8; empty if there is none.
std::string stringOf(std::string_view value);

}  // namespace tranca::formats::step
