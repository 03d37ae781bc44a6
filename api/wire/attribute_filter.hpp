#pragma once

#include <string>

#include "tranca/api/json/document.hpp"

namespace tranca::api {

/// The `attribute` and `value` of a search, as a test of a version's attributes. It ignores case.
class AttributeFilter {
 public:
  /// Dots in `name` descend into objects, and arrays are looked through. An empty one stands for any
  /// attribute. `value` is a part of a string, number or boolean at or below it.
  AttributeFilter(std::string_view name, std::string_view value);

  bool operator()(const std::string& attributes) const;

 private:
  bool matches(const JsonDocument& document, JsonDocument::Index at, std::string_view name) const;
  bool containsValue(const JsonDocument& document, JsonDocument::Index at) const;

  std::string name_;
  std::string value_;
};

}  // namespace tranca::api
