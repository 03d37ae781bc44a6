#include "tranca/formats/step/scanner.hpp"

#include <array>

#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/text.hpp"

namespace tranca::formats::step {
namespace {

/// Whether a statement after the header opens or closes a section, or is an anchor or a named value.
bool isFraming(std::string_view statement) {
  return statement.empty() || statement == "ENDSEC" || statement == "DATA" ||
         statement.starts_with("DATA(") || statement == "ANCHOR" || statement == "REFERENCE" ||
         statement[0] == '<' || statement[0] == '@';
}

/// Whether a byte outside strings goes into a statement as it is, and means nothing to the scanner.
constexpr auto plainBytes = [] {
  std::array<bool, 256> plain{};
  for (std::size_t byte = '!'; byte < plain.size(); ++byte) plain[byte] = byte < 'a' || byte > 'z';
  for (const char special : std::string_view(";()/'<")) plain[static_cast<unsigned char>(special)] = false;
  return plain;
}();

}  // namespace

Scanner::Scanner(std::istream& content) : source_(content) {
  while (isSpace(source_.peek()) || source_.ahead(2) == "/*") {
    if (need("") == '/') skipComment();
  }
  if (upperCase(source_.ahead(12)) != "ISO-10303-21") throw Fault("it does not start with ISO-10303-21");
  do {
    readStatement();
    if (!statement_.starts_with("FILE_SCHEMA(")) continue;
    const std::string name = stringOf(statement_);
    schema_ = upperCase(trimmed(std::string_view(name).substr(0, name.find('{'))));
  } while (statement_ != "ENDSEC");
}

std::optional<Entity> Scanner::next() {
  for (readStatement(); statement_ != "END-ISO-10303-21"; readStatement()) {
    if (isFraming(statement_)) continue;
    const std::string_view statement = statement_;
    const std::size_t equals = statement.find('=');
    const EntityId id = idOf(statement.substr(0, equals));
    if (equals == std::string_view::npos || id == noEntity) {
      throw Fault("the statement that ends at line " + std::to_string(line_) + " is not an entity");
    }
    return Entity(id, statement.substr(equals + 1));
  }
  return std::nullopt;
}

int Scanner::need(const char* place) {
  const int byte = source_.get();
  if (byte == Source::end) throw Fault(std::string("it ends ") + place);
  if (byte == '\n') ++line_;
  return byte;
}

void Scanner::keep(int byte) {
  statement_ += static_cast<char>(byte);
  limits::checkPiece(statement_.size());
}

void Scanner::readStatement() {
  statement_.clear();
  std::size_t depth = 0;
  for (;;) {
    keepPlainRun(depth);
    const int byte = need("before END-ISO-10303-21;");
    if (byte <= ' ') continue;
    if (byte == ';' && depth == 0) return;
    if (byte == ';' || (byte == ')' && depth-- == 0)) {
      throw Fault("the parentheses at line " + std::to_string(line_) + " do not match");
    }
    if (byte == '/' && source_.peek() == '*') {
      skipComment();
      continue;
    }
    keep(byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte);
    if (byte == '(') limits::checkNesting(++depth);
    if (byte == '\'') readString();
    if (byte == '<') readUri();
  }
}

// Most statements are one such run, and copying it whole is several times as fast as byte by byte.
void Scanner::keepPlainRun(std::size_t& depth) {
  const std::string_view bytes = source_.buffered();
  std::size_t length = 0;
  for (; length < bytes.size(); ++length) {
    const char byte = bytes[length];
    if (plainBytes[static_cast<unsigned char>(byte)]) continue;
    if (byte == '(' && depth < limits::nesting) {
      ++depth;
    } else if (byte == ')' && depth > 0) {
      --depth;
    } else if (byte == '\'' && length + 1 < bytes.size() && bytes[length + 1] == '\'') {
      ++length;
    } else {
      break;
    }
  }
  if (length == 0) return;
  statement_.append(bytes.data(), length);
  limits::checkPiece(statement_.size());
  source_.pass(length);
}

// A doubled quote reads as two strings that touch, which leaves the same text.
void Scanner::readString() {
  for (int byte = 0; byte != '\'';) {
    byte = need("inside a string");
    // Writers wrap long lines anywhere.
    if (byte == '\n' || byte == '\r') continue;
    if (byte == '\'' && quoteIsLetter()) {
      statement_ += "''";
      byte = 0;
      continue;
    }
    keep(byte);
  }
}

// A section sign is \S\ and a quote, which some writers double and some do not.
bool Scanner::quoteIsLetter() {
  if (!statement_.ends_with(R"(\S\)") || statement_.ends_with(R"(\\S\)")) return false;
  const std::string_view following = source_.ahead(2);
  if (following.starts_with('\'')) return following == "'," || following == "')";
  return !following.starts_with(',') && !following.starts_with(')');
}

void Scanner::readUri() {
  for (int byte = 0; byte != '>';) {
    byte = need("inside a URI");
    if (byte != '\n' && byte != '\r') keep(byte);
  }
}

void Scanner::skipComment() {
  source_.get();
  while (need("inside a comment") != '*' || source_.peek() != '/') {
  }
  source_.get();
}

}  // namespace tranca::formats::step
