#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/names.hpp"

namespace tranca::api {

enum class JsonType : std::uint8_t { null, boolean, number, string, array, object };
constexpr auto namesOf(JsonType /*tag*/) {
  return words("null", "true or false", "a number", "a string", "an array", "an object");
}

/// Parsed JSON as one flat list of values in the order of the text, 28 bytes each, so that a batch of
/// 100,000 operations costs little more than its text. Read it through JsonValue.
class JsonDocument {
 public:
  static constexpr std::size_t deepest = 256;
  static constexpr std::size_t maxValues = 8'000'000;

  using Index = std::uint32_t;

  /// Empty text counts as {}, and a UTF-8 byte-order mark is skipped. Throws `invalid_request` for
  /// malformed JSON or a repeated key, and `too_large` for too many values or levels.
  explicit JsonDocument(std::string_view text, std::size_t maxDepth = deepest);

  JsonType type(Index value) const { return nodes_[value].type; }
  /// A string's content, or the spelling of any other scalar.
  std::string_view text(Index value) const { return view(nodes_[value].text); }
  /// The name of a member of an object.
  std::string_view key(Index value) const { return view(nodes_[value].key); }
  /// The index after `value` and all inside it. Its children begin at `value + 1`.
  Index end(Index value) const { return nodes_[value].end; }
  std::vector<Index> children(Index value) const;
  std::vector<Index> childrenByKey(Index value) const;
  /// Where a value is, for messages: "items[2].mode". Empty for the root.
  std::string location(Index value) const;

 private:
  class Builder;

  struct Span {
    Index offset = 0;
    Index size = 0;
  };
  struct Node {
    JsonType type = JsonType::null;
    Index parent = 0;
    Index end = 0;
    Span key;
    Span text;
  };

  std::string_view view(Span span) const { return std::string_view(strings_).substr(span.offset, span.size); }

  std::vector<Node> nodes_;
  std::string strings_;
};

}  // namespace tranca::api
