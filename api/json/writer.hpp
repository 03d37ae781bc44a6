#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "tranca/model/ids.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/time.hpp"

namespace tranca::api {

/// Writes JSON straight into a string, with no tree in between. The caller keeps the brackets balanced.
/// To make a type writable, declare `void writeJson(JsonWriter&, const Type&)` in this namespace.
class JsonWriter {
 public:
  JsonWriter& beginObject() { return open('{'); }
  JsonWriter& endObject() { return close('}'); }
  JsonWriter& beginArray() { return open('['); }
  JsonWriter& endArray() { return close(']'); }
  JsonWriter& key(std::string_view name);
  /// Bytes that are not UTF-8 become U+FFFD, since a refusal may quote anything that was sent.
  JsonWriter& string(std::string_view text);
  /// The shortest spelling that reads back as the same double and as no integer; null unless it is finite.
  JsonWriter& number(double real);
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  /// Text, numbers, booleans, enums with names, optionals (as null), ranges, and whatever has writeJson.
  template <class T>
  JsonWriter& value(const T& item) {
    if constexpr (std::is_convertible_v<const T&, std::string_view>) {
      string(item);
    } else if constexpr (std::is_same_v<T, bool>) {
      raw(item ? "true" : "false");
    } else if constexpr (std::is_integral_v<T>) {
      raw(std::to_string(item));
    } else if constexpr (std::is_floating_point_v<T>) {
      number(item);
    } else if constexpr (std::is_enum_v<T>) {
      string(nameOf(item));
    } else if constexpr (requires { item.has_value(); }) {
      item ? value(*item) : raw("null");
    } else if constexpr (std::ranges::range<T>) {
      beginArray();
      for (const auto& element : item) value(element);
      endArray();
    } else {
      writeJson(*this, item);
    }
    return *this;
  }

  template <class T>
  JsonWriter& field(std::string_view name, const T& item) {
    return key(name).value(item);
  }
  /// A field that is left out unless `present`.
  template <class T>
  JsonWriter& fieldIf(bool present, std::string_view name, const T& item) {
    return present ? field(name, item) : *this;
  }

  /// All that was written; the writer is empty afterwards.
  std::string take() { return std::exchange(text_, {}); }

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  void separate();

  std::string text_;
};

template <class Tag>
void writeJson(JsonWriter& json, Id<Tag> id) {
  if constexpr (requires { toString(id); }) {
    json.string(toString(id));
  } else {
    json.value(id.value);
  }
}

inline void writeJson(JsonWriter& json, const UserName& name) { json.string(name.text); }
inline void writeJson(JsonWriter& json, Time time) { json.string(toString(time)); }

template <class T>
std::string toJson(const T& item) {
  return JsonWriter().value(item).take();
}

}  // namespace tranca::api
