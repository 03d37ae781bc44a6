#include "tranca/formats/compare/graph.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "tranca/formats/input/text.hpp"

namespace tranca::formats::step {
namespace {

/// Whether the lists of references in an entity are sets, which an exporter may write in any order. The
/// lists of all other types count as ordered, since a false change does less harm than a missed one.
bool holdsSets(std::string_view text) {
  constexpr std::array<std::string_view, 12> endings{
      "SHELL",   "REPRESENTATION", "FACE",           "FACE_SET",        "GEOMETRIC_SET",   "CURVE_SET",
      "CONTEXT", "IFCPROPERTYSET", "UNITASSIGNMENT", "ELEMENTQUANTITY", "COMPLEXPROPERTY", "SURFACEMODEL"};
  const std::string_view type = text.substr(0, text.find('('));
  if (type.empty()) return text.find("REPRESENTATION_CONTEXT(") != std::string_view::npos;
  if (type.ends_with("SURFACE") && type != "FACE_SURFACE" && type != "IFCFACESURFACE") return false;
  return std::any_of(endings.begin(), endings.end(), [&](auto ending) { return type.ends_with(ending); });
}

/// Gives `1.`, `1.0` and `10.E-1` one hash.
Hash hashOfWord(std::string_view word) {
  const std::string_view digits = word.starts_with('+') ? word.substr(1) : word;
  if (digits.empty() || !(isDigit(digits[0]) || digits[0] == '-')) return hashOfText(word);
  double number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || end != digits.data() + digits.size()) return hashOfText(word);
  return std::bit_cast<Hash>(number == 0 ? 0.0 : number);
}

bool isPunctuation(char byte) { return byte == '(' || byte == ')' || byte == ','; }

/// Removes a string, a word or one mark from the start of `text`.
std::string_view takeToken(std::string_view& text) {
  std::size_t length = 1;
  if (text[0] == '\'') {
    length = endOfString(text, 0);
  } else if (!isPunctuation(text[0])) {
    while (length < text.size() && !isPunctuation(text[length])) ++length;
  }
  const std::string_view token = text.substr(0, length);
  text.remove_prefix(length);
  return token;
}

}  // namespace

Hash hashOfText(std::string_view text) { return std::hash<std::string_view>()(text); }

Hash combined(Hash first, Hash second) {
  const std::array pair{first, second};
  return hashOfText({reinterpret_cast<const char*>(pair.data()), sizeof(pair)});
}

Graph::Node Graph::parse(std::string_view text, bool listsAreSets) {
  Node node{.firstLink = links_.size()};
  std::size_t depth = 0;
  std::uint64_t place = 0;
  while (!text.empty()) {
    const std::string_view token = takeToken(text);
    if (token == "(") ++depth;
    if (token == ")") --depth;
    if (token[0] == '#') {
      links_.push_back({idOf(token), place});
    } else if (token != "," || !listsAreSets || depth < 2) {
      ++place;
      node.hash =
          combined(node.hash, token[0] == '\'' ? hashOfText('\'' + stringOf(token)) : hashOfWord(token));
    }
  }
  node.endLink = links_.size();
  return node;
}

void Graph::add(EntityId id, std::string_view text) {
  const Node node = parse(text, holdsSets(text));
  budget_.keep((node.endLink - node.firstLink) * sizeof(Link));
  nodes_[id] = node;
}

// Without recursion, since a chain of references can be as long as the file.
Hash Graph::resolve(Node& start) {
  if (start.state == State::done) return start.hash;
  start.state = State::open;
  for (std::vector<Node*> path{&start}; !path.empty();) {
    Node& node = *path.back();
    if (node.firstLink == node.endLink) {
      node.state = State::done;
      path.pop_back();
      continue;
    }
    const Link link = links_[node.firstLink];
    const auto found = nodes_.find(link.target);
    Node* target = found == nodes_.end() ? nullptr : &found->second;
    if (target != nullptr && target->state == State::fresh) {
      target->state = State::open;
      path.push_back(target);
      continue;
    }
    // A reference to nothing, or one that closes a cycle, counts by its place alone.
    node.hash += combined(link.place, target != nullptr && target->state == State::done ? target->hash : 0);
    ++node.firstLink;
  }
  return start.hash;
}

Hash Graph::hashOf(EntityId id) {
  const auto found = nodes_.find(id);
  return found == nodes_.end() ? 0 : resolve(found->second);
}

Hash Graph::hashOfValue(std::string_view value) {
  const std::size_t links = links_.size();
  Node node = parse("(" + std::string(value) + ")", value.starts_with("(#"));
  const Hash hash = resolve(node);
  links_.resize(links);
  return hash;
}

}  // namespace tranca::formats::step
