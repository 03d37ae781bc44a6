#include "tranca/formats/step/entity.hpp"

#include "tranca/formats/input/text.hpp"

namespace tranca::formats::step {
namespace {

constexpr std::size_t mostMembers = 64;

/// Splits what the first parenthesis of `list` holds: at commas, or for `atParts` after each `TYPE(...)`.
void splitList(std::string_view list, bool atParts, std::vector<std::string_view>& members) {
  std::size_t start = list.find('(');
  if (start == std::string_view::npos) return;
  const std::size_t most = members.size() + mostMembers;
  std::size_t depth = 0;
  for (std::size_t at = ++start; at < list.size() && members.size() < most; ++at) {
    const char byte = list[at];
    if (byte == '\'') {
      at = endOfString(list, at) - 1;
    } else if (byte == '(') {
      ++depth;
    } else if (depth == 0 && (byte == ',' || byte == ')')) {
      if (at > start || byte == ',') members.push_back(list.substr(start, at - start));
      if (byte == ')') return;
      start = at + 1;
    } else if (byte == ')' && --depth == 0 && atParts) {
      members.push_back(list.substr(start, at + 1 - start));
      start = at + 1;
    }
  }
}

}  // namespace

void Values::append(std::string_view list) { splitList(list, false, values_); }

Entity::Entity(EntityId id, std::string_view text)
    : id_(id), text_(text), type_(text.substr(0, text.find('('))) {
  if (type_.empty()) splitList(text, true, parts_);
}

std::string_view Entity::part(std::string_view type) const {
  for (const std::string_view part : parts_) {
    if (part.starts_with(type) && part.substr(type.size()).starts_with('(')) return part;
  }
  return {};
}

Values Entity::attributes(std::initializer_list<std::string_view> lineage) const {
  if (!type_.empty()) return Values(text_);
  Values values;
  for (const std::string_view type : lineage) values.append(part(type));
  return values;
}

std::size_t endOfString(std::string_view text, std::size_t quote) {
  do {
    quote = text.find('\'', quote + 1);
    if (quote == std::string_view::npos) return text.size();
    ++quote;
  } while (quote < text.size() && text[quote] == '\'');
  return quote;
}

EntityId idOf(std::string_view value) {
  return value.starts_with('#') ? integerOf<EntityId>(value.substr(1)).value_or(noEntity) : noEntity;
}

std::vector<EntityId> idsIn(std::string_view value) {
  std::vector<EntityId> ids;
  for (std::size_t at = 0; at < value.size();) {
    const std::size_t start = at;
    at = value[at] == '\'' ? endOfString(value, at) : at + 1;
    if (value[start] != '#') continue;
    while (at < value.size() && isDigit(value[at])) ++at;
    ids.push_back(idOf(value.substr(start, at - start)));
  }
  return ids;
}

}  // namespace tranca::formats::step
