#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "tranca/api/json/document.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/time.hpp"

// Strict reading of a request. Every refusal is `invalid_request` and names the field, except that an id
// of the wrong form is `not_found`: ids are opaque, so a caller cannot tell it from an unknown one.
namespace tranca::api {

class JsonObject;

/// The largest integer that every JSON library holds exactly.
inline constexpr std::int64_t maxJsonInteger = (std::int64_t{1} << 53) - 1;

/// One value of a JsonDocument, which must outlive it.
class JsonValue {
 public:
  explicit JsonValue(const JsonDocument& document, JsonDocument::Index index = 0)
      : document_(&document), index_(index) {}

  JsonType type() const { return document_->type(index_); }
  bool boolean() const { return expect(JsonType::boolean) == "true"; }
  std::string_view string() const { return expect(JsonType::string); }
  /// A string of at most `maxBytes`.
  std::string text(std::size_t maxBytes) const;
  /// Exact over all 64 bits.
  std::int64_t integer(std::int64_t least, std::int64_t most = maxJsonInteger) const;
  double number() const;
  /// A number of seconds, with or without a fraction, above 0.
  Duration seconds(double most) const;
  std::vector<JsonValue> array() const;
  /// How many values an array or object has.
  std::size_t size() const { return document_->children(index_).size(); }
  /// The values of an object, each of which has its name in key().
  std::vector<JsonValue> members() const;
  std::string_view key() const { return document_->key(index_); }
  /// An object that has no fields but `known`.
  JsonObject object(std::initializer_list<std::string_view> known) const;
  /// An object with any fields: to read the one that decides which others are known.
  JsonObject openObject() const;
  /// Any object, as compact text with sorted keys, so that equal objects give equal text.
  std::string canonicalObject() const;
  /// The position of this string among `choices`.
  std::size_t choice(std::span<const std::string_view> choices) const;

  /// A boolean, an enum with names, a vector, or whatever has `Type readJson(JsonValue, As<Type>)`.
  template <class T>
  T as() const;

  /// Refuses this value: "The field `x` {fault}."
  [[noreturn]] void reject(std::string_view fault) const;
  [[noreturn]] void rejectId() const;

 private:
  friend class JsonObject;
  std::string_view expect(JsonType type) const;
  std::vector<JsonValue> children() const;

  const JsonDocument* document_;
  JsonDocument::Index index_;
};

class JsonObject {
 public:
  /// Null counts as absent, since many serializers write it for a field that is not set.
  std::optional<JsonValue> find(std::string_view name) const;
  std::optional<JsonValue> findEvenNull(std::string_view name) const;
  /// A field that must be there.
  JsonValue at(std::string_view name) const;
  /// Also refuses null.
  void require(std::string_view name) const;

  template <class T>
  T required(std::string_view name) const {
    return at(name).as<T>();
  }
  template <class T>
  std::optional<T> optional(std::string_view name) const {
    const auto value = find(name);
    return value ? std::optional<T>(value->as<T>()) : std::nullopt;
  }
  std::optional<std::string> optionalText(std::string_view name, std::size_t maxBytes) const;

 private:
  friend class JsonValue;
  explicit JsonObject(JsonValue value) : value_(value) {}

  JsonValue value_;
};

/// Selects an overload of readJson.
template <class T>
struct As {};

template <char Letter>
Id<Lettered<Letter>> readJson(JsonValue value, As<Id<Lettered<Letter>>> /*type*/) {
  const auto id = parseId<Id<Lettered<Letter>>>(value.string());
  if (!id) value.rejectId();
  return *id;
}

template <class T>
std::vector<T> readJson(JsonValue value, As<std::vector<T>> /*type*/) {
  std::vector<T> items;
  for (const JsonValue element : value.array()) items.push_back(element.as<T>());
  return items;
}

inline bool readJson(JsonValue value, As<bool> /*type*/) { return value.boolean(); }
inline UserName readJson(JsonValue value, As<UserName> /*type*/) { return {value.text(256)}; }
inline VersionNumber readJson(JsonValue value, As<VersionNumber> /*type*/) {
  return VersionNumber{value.integer(1)};
}

template <class T>
T JsonValue::as() const {
  if constexpr (std::is_enum_v<T>) {
    return static_cast<T>(choice(namesOf(T{})));
  } else {
    return readJson(*this, As<T>{});
  }
}

}  // namespace tranca::api
