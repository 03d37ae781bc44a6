#include "tranca/api/wire/attribute_filter.hpp"

#include <algorithm>

#include "tranca/model/path.hpp"

namespace tranca::api {

AttributeFilter::AttributeFilter(std::string_view name, std::string_view value)
    : name_(foldCase(name)), value_(foldCase(value)) {}

bool AttributeFilter::operator()(const std::string& attributes) const {
  if (attributes == "{}") return false;
  const JsonDocument document(attributes);
  return name_.empty() ? containsValue(document, 0) : matches(document, 0, name_);
}

bool AttributeFilter::matches(const JsonDocument& document, JsonDocument::Index at,
                              std::string_view name) const {
  return std::ranges::any_of(document.children(at), [&](JsonDocument::Index child) {
    if (document.type(at) == JsonType::array) return matches(document, child, name);
    // A key may have dots of its own.
    const std::string key = foldCase(document.key(child));
    if (key == name) return containsValue(document, child);
    return name.starts_with(key + '.') && matches(document, child, name.substr(key.size() + 1));
  });
}

bool AttributeFilter::containsValue(const JsonDocument& document, JsonDocument::Index at) const {
  if (value_.empty()) return true;
  for (JsonDocument::Index each = at; each < document.end(at); ++each) {
    const JsonType type = document.type(each);
    const bool scalar = type == JsonType::string || type == JsonType::number || type == JsonType::boolean;
    if (scalar && foldCase(document.text(each)).find(value_) != std::string::npos) return true;
  }
  return false;
}

}  // namespace tranca::api
