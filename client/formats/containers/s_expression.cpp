#include "tranca/formats/containers/s_expression.hpp"

#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/text.hpp"

namespace tranca::formats {
namespace {

/// Keeps enough of an atom to tell that it is too long for a path.
void appendToAtom(std::string& atom, int byte) {
  if (atom.size() <= 2 * limits::pathBytes) atom += static_cast<char>(byte);
}

std::string readAtom(Source& source) {
  std::string atom;
  if (source.peek() != '"') {
    for (int byte = source.peek(); byte != Source::end && !isSpace(byte) && byte != '(' && byte != ')';
         byte = source.peek()) {
      appendToAtom(atom, source.get());
    }
    return atom;
  }
  source.get();
  for (int byte = source.get(); byte != '"'; byte = source.get()) {
    if (byte == Source::end) throw Fault("it ends inside a string");
    // KiCad's other escapes stand for control characters. In a path they are a Windows separator and a
    // letter.
    if (byte == '\\' && (source.peek() == '"' || source.peek() == '\\')) byte = source.get();
    appendToAtom(atom, byte);
  }
  return atom;
}

/// Passes white space and comment lines, and returns the byte after them.
int skipToToken(Source& source, bool atLineStart) {
  for (std::string comment;;) {
    const int byte = source.peek();
    if (byte == '#' && atLineStart) {
      source.line(comment);
    } else if (isSpace(byte)) {
      atLineStart = atLineStart || byte == '\n' || byte == '\r';
      source.get();
    } else {
      return byte;
    }
  }
}

std::string readListName(Source& source) {
  source.get();
  skipToToken(source, false);
  return readAtom(source);
}

struct OpenList {
  std::string first;
  std::string second;
  std::size_t atoms = 0;
};

}  // namespace

void parseSExpression(Source& source, std::initializer_list<std::string_view> roots,
                      const ListHandler& handler) {
  Nesting nesting{skipToToken(source, true) == '(' ? readListName(source) : ""};
  if (std::find(roots.begin(), roots.end(), nesting[0]) == roots.end()) {
    throw Fault("it does not start with (" + std::string(*roots.begin()));
  }
  std::vector<OpenList> lists(1);
  while (!lists.empty()) {
    const int byte = skipToToken(source, false);
    if (byte == Source::end) throw Fault("it ends before its last closing parenthesis");
    if (byte == '(') {
      nesting.push_back(readListName(source));
      lists.emplace_back();
      limits::checkNesting(lists.size());
    } else if (byte == ')') {
      source.get();
      handler(nesting, lists.back().first, lists.back().second);
      nesting.pop_back();
      lists.pop_back();
    } else {
      OpenList& list = lists.back();
      std::string atom = readAtom(source);
      if (++list.atoms <= 2) (list.atoms == 1 ? list.first : list.second) = std::move(atom);
    }
  }
}

}  // namespace tranca::formats
